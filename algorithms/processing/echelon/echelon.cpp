#include "methods/echelon/echelon.h"
#include "processing/echelon/area_report.h"
#include "processing/echelon/echelon_results.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/dendrogram_parameters.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "processing/shared/tables/table_parameters.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

class EchelonAnalysis final : public Algorithm {
public:
    static About about() {
        return {
            .id = "echelon",
            .name = tr("Echelon analysis"),
            .family = Family::Echelon,
            .questions = {{Holding::Areas, 10, tr("Which peaks has the map, and how do they join?")}},
            .tags = tr("dendrogram, peaks, foundations, hierarchy, merge tree, complexity, stage, echescan"),
            .purpose = tr("Finds the peaks of a value over areas, and how they join into a hierarchy. Use it on a "
                          "disease map to see where the highs are, and to measure how complex the pattern is."),
            .definition =
                tr("A level is lowered from the top, taking equal values together. In each connected piece above it, "
                   "the new areas start a peak if they touch no echelon, extend it if they touch one, and start a "
                   "foundation if they join several. Peaks are numbered first, then foundations, each from the "
                   "highest. Areas without a value are left out, and a map in several pieces has several roots.\n\n"
                   "The stage is the number of peaks. The cycles count how often the tree can be pruned of its "
                   "longest limbs. Merging joins the outermost peaks, a level at a time, until few enough cycles are "
                   "left."),
            .reference = echelonReference(),
            .example = {{"INPUT", "districts.shp"}, {"FIELD", "rate_2024"}, {"NAME_FIELD", "name"}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        schema.layer("INPUT", tr("Areas"), LayerKind::Table)
            .help(tr("Polygons, or points that stand for areas. With a neighbour file or links, a table will do."));
        schema.field("FIELD", tr("Value"))
            .help(tr("The height of the surface, such as smr or ebsmr from Disease map."));
        schema.areaNames();
        schema.field("TIME_FIELD", tr("Period"))
            .optional()
            .advanced()
            .help(tr("For a layer with a row for each area and period. An area then also neighbours itself in the "
                     "previous and next period. Rows with the same ID, or else the same centroid, are one area."));
        declareNeighbours(schema);
        declareMerging(schema);
        declareDendrogramOptions(schema);
        declareTableReading(schema);
        schema.layerOutput("OUTPUT", tr("Echelons"), LayerKind::Areas)
            .optional()
            .help(tr("The input with echelon, kind (peak or foundation), level and cycle; parent and "
                     "ech_value, from which the result explorer draws the dendrogram; minor, 1 for a peak that hardly "
                     "stands out; and with periods, ech_period."));
        declareTreeOutputs(schema);
    }

    void analyse(Run& run) const override {
        DendrogramOptions drawing = readDendrogramOptions(run);
        drawing.valueTitle = run.text("FIELD");
        const AreaSurface surface = readAreaSurface(run, run.text("TIME_FIELD"));

        Graph lattice = readNeighbours(run, surface.places, surface.firstRows, run.progress().part(0, 0.7));
        if (surface.periods.size() > 1)
            lattice = overPeriods(lattice, surface.periods.size());
        const MergedEchelons result = mergeAsAsked(
            run, findEchelons(surface.values, lattice, run.progress().part(0.7, 0.9)), run.progress().part(0.9, 1));

        Table table = cellTable(result.tree, surface.values, surface.cellOfRow);
        if (!surface.periods.empty())
            table.add("ech_period", surface.cellOfRow, [&](std::uint32_t cell) {
                return cell == noEchelon ? QString() : surface.periods[cell / surface.firstRows.size()].label();
            });
        run.write("OUTPUT", inputWith(run.source(), table),
                  periodStyle(echelonKindStyle(), "ech_period", surface.periods));
        writeTreeOutputs(run, result);
        presentAreaEchelons(run, surface, result, drawing);
    }
};

const Registered<EchelonAnalysis> echelonEntry;

} // namespace
} // namespace clusterscope
