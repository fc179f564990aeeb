#include "io/areas/counts.h"
#include "io/formats/neighbours/echescan.h"
#include "io/formats/text/text_file.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {
namespace {

class ImportEcheScan final : public Algorithm {
public:
    static About about() {
        return {
            .id = "importechescan",
            .name = tr("Import EcheScan files"),
            .family = Family::Import,
            .tags = tr("echelon, neighbourhood, univariate, case, expectation, text"),
            .purpose = tr("Turns the input files of the EcheScan web application into tables. Give those to Echelon "
                          "analysis or Echelon scan as the areas and the neighbour links; no map is needed."),
            .definition =
                tr("Each file has one line for each area, in the same order. The neighbourhood file gives the area's "
                   "name and then the row numbers of its neighbours, the univariate file one value, and the case and "
                   "expectation file two. Columns may be set off by tabs, spaces, commas or semicolons. A wrong "
                   "number of lines, or a link that only one of its two areas lists, is refused with its line."),
            .reference = echelonScanReference(),
            .example = {{"NEIGHBOUR_FILE", "echescan_neighbours.txt"},
                        {"VALUE_FILE", "echescan_values.txt"},
                        {"CASE_FILE", "echescan_cases.txt"}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        const QString filter = tr("Text files (*.txt *.csv)");
        schema.file("NEIGHBOUR_FILE", tr("Neighbourhood file"), filter)
            .help(tr("On each line an area's name, then the row numbers of its neighbours."));
        schema.file("VALUE_FILE", tr("Univariate file"), filter)
            .optional()
            .help(tr("One value on each line; NA where it is missing."));
        schema.file("CASE_FILE", tr("Case and expectation file"), filter)
            .optional()
            .help(tr("On each line the cases and the expected cases."));
        declareEncoding(schema);
        schema.layerOutput("OUTPUT", tr("EcheScan areas"), LayerKind::Table)
            .help(tr(
                "A row for each area, with id (its row number) and name, and value, cases and expected where given."));
        schema.layerOutput("LINKS", tr("EcheScan links"), LayerKind::Table)
            .optional()
            .help(tr("A row for each pair of neighbours, with from_id and to_id."));
        schema.numberOutput("NUM_AREAS", tr("Number of areas"));
        schema.numberOutput("NUM_LINKS", tr("Number of links, counting both directions"));
    }

    void analyse(Run& run) const override {
        const auto textOf = [&](const QString& name) {
            run.reading().check();
            return readTextFile(run.pathOf(name), run.text("ENCODING"), tableOptions(run).notify);
        };
        const auto labelOf = [&](const QString& name) { return fileLabel(run.pathOf(name)); };
        const NeighbourList list = parseEcheScanNeighbours(textOf("NEIGHBOUR_FILE"), labelOf("NEIGHBOUR_FILE"));
        const std::size_t count = list.ids.size();

        Table areas;
        areas.add("id", eachRowAnArea(count).firstRows, [](std::uint32_t row) { return row + 1; })
            .add("name", list.ids);
        if (run.has("VALUE_FILE"))
            areas.add("value", parseEcheScanValues(textOf("VALUE_FILE"), count, labelOf("VALUE_FILE")));
        if (run.has("CASE_FILE")) {
            const EcheScanCounts counts = parseEcheScanCounts(textOf("CASE_FILE"), count, labelOf("CASE_FILE"));
            areas.add("cases", counts.cases).add("expected", counts.expected);
        }
        run.write("OUTPUT", tableOf(areas));

        const std::vector<Graph::Link> pairs = list.graph.links();
        Table links;
        for (const QString column : {"id", "row"})
            links.add("from_" + column, pairs, [](Graph::Link link) { return link.from + 1; })
                .add("to_" + column, pairs, [](Graph::Link link) { return link.to + 1; });
        run.write("LINKS", tableOf(links));
        run.result("NUM_AREAS", count);
        run.result("NUM_LINKS", list.graph.linkCount());
    }
};

const Registered<ImportEcheScan> importEcheScanEntry;

} // namespace
} // namespace clusterscope
