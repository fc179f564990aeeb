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
            .reference = referencesTo({Work::Kurihara2020}),
            .example = {{"NEIGHBOUR_FILE", "echescan_neighbours.txt"},
                        {"VALUE_FILE", "echescan_values.txt"},
                        {"CASE_FILE", "echescan_cases.txt"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        const QString filter = tr("Text files (*.txt *.csv)");
        mNeighbourFile = schema.file("NEIGHBOUR_FILE", tr("Neighbourhood file"), filter)
                             .section(Section::Neighbours)
                             .namesTheRun(13)
                             .help(tr("On each line an area's name, then the row numbers of its neighbours."));
        mValueFile = schema.file("VALUE_FILE", tr("Univariate file"), filter)
                         .optional()
                         .help(tr("One value on each line; NA where it is missing."));
        mCaseFile = schema.file("CASE_FILE", tr("Case and expectation file"), filter)
                        .optional()
                        .namesTheRun(12)
                        .help(tr("On each line the cases and the expected cases."));
        mTables.declareEncoding(schema, mNeighbourFile.isGiven());
        mAreas = schema.layerOutput("OUTPUT", tr("EcheScan areas"), LayerKind::Table)
                     .help(tr("A row for each area, with id (its row number) and name, and value, cases and expected "
                              "where given."));
        mLinks = schema.layerOutput("LINKS", tr("EcheScan links"), LayerKind::Table)
                     .optional()
                     .help(tr("A row for each pair of neighbours, with from_id and to_id."));
        schema.numberOutput("NUM_AREAS", tr("Number of areas"));
        schema.numberOutput("NUM_LINKS", tr("Number of links, counting both directions"));
    }

    void analyse(Run& run) const override {
        const auto textOf = [&](const Handle& file) {
            run.reading().check();
            return readTextFile(run.pathOf(file), run[mTables.encoding], run.log().notify());
        };
        const auto labelOf = [&](const Handle& file) { return fileLabel(run.pathOf(file)); };
        const NeighbourList list = parseEcheScanNeighbours(textOf(mNeighbourFile), labelOf(mNeighbourFile));
        const std::size_t count = list.ids.size();

        Table areas;
        areas.add("id", eachRowAnArea(count).firstRows, [](std::uint32_t row) { return row + 1; })
            .add("name", list.ids);
        if (run.has(mValueFile))
            areas.add("value", parseEcheScanValues(textOf(mValueFile), count, labelOf(mValueFile)));
        if (run.has(mCaseFile)) {
            const EcheScanCounts counts = parseEcheScanCounts(textOf(mCaseFile), count, labelOf(mCaseFile));
            areas.add("cases", counts.cases).add("expected", counts.expected);
        }
        run.write(mAreas, tableOf(areas));

        const std::vector<Graph::Link> pairs = list.graph.links();
        Table links;
        for (const QString column : {"id", "row"})
            links.add("from_" + column, pairs, [](Graph::Link link) { return link.from + 1; })
                .add("to_" + column, pairs, [](Graph::Link link) { return link.to + 1; });
        run.write(mLinks, tableOf(links));
        run.result("NUM_AREAS", count);
        run.result("NUM_LINKS", list.graph.linkCount());
    }

    Input<QString> mNeighbourFile;
    Input<QString> mValueFile;
    Input<QString> mCaseFile;
    TableInputs mTables;
    Output mAreas;
    Output mLinks;
};

const Registered<ImportEcheScan> importEcheScanEntry;

} // namespace
} // namespace clusterscope
