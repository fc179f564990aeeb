#include "methods/echelon/echelon.h"
#include "processing/echelon/area_report.h"
#include "processing/echelon/echelon_results.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/dendrogram_parameters.h"
#include "processing/shared/areas/neighbour_parameters.h"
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
            .reference = referencesTo({Work::Kajinishi2021}),
            .example = {{"INPUT", "districts.shp"}, {"FIELD", "rate_2024"}, {"NAME_FIELD", "name"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Table)
            .help(tr("Polygons, or points that stand for areas. With a neighbour file or links, a table will do."));
        mField = schema.field("FIELD", tr("Value"))
                     .section(Section::Data)
                     .suggests(ColumnMeaning::Rate)
                     .namesTheRun(2)
                     .help(tr("The height of the surface, such as smr or ebsmr from Disease map."));
        mNames.declare(schema);
        mTimeField =
            schema.field("TIME_FIELD", tr("Period"))
                .optional()
                .advanced()
                .section(Section::Data)
                .help(tr("For a layer with a row for each area and period. An area then also neighbours itself in the "
                         "previous and next period. Rows with the same ID, or else the same centroid, are one area."));
        mNeighbours.declare(schema);
        mMerging.declare(schema);
        mDendrogram.declareOptions(schema);
        mTables.declare(schema, mNeighbours.areListed());
        mTables.dateOrder.onlyWith(mTimeField.isGiven());
        // Its input is usually the result of another question, not the data that the next question needs.
        schema.mainLayer().notKept();
        for (const Input<QString>& input : {mField, mNames.name, mNames.id, mTimeField, mTables.encoding})
            input.notKept();
        mTables.mark.notKept();
        mTables.dateOrder.notKept();
        mTables.headerRow.notKept();
        mOutput =
            schema.layerOutput("OUTPUT", tr("Echelons"), LayerKind::Areas)
                .optional()
                .help(tr(
                    "The input with echelon, kind (peak or foundation), level and cycle; parent and "
                    "ech_value, from which the result explorer draws the dendrogram; minor, 1 for a peak that hardly "
                    "stands out; and with periods, ech_period."));
        mTree.declare(schema, mDendrogram);
    }

    void analyse(Run& run) const override {
        DendrogramOptions drawing = mDendrogram.read(run);
        drawing.valueTitle = run[mField];
        const AreaSurface surface = readAreaSurface(run, mNeighbours, run[mField], run[mTimeField]);

        Graph lattice = mNeighbours.read(run, surface.places, surface.firstRows, run.progress().part(0, 0.7));
        if (surface.periods.size() > 1)
            lattice = overPeriods(lattice, surface.periods.size());
        const MergedEchelons result = mMerging.merged(
            run, findEchelons(surface.values, lattice, run.progress().part(0.7, 0.9)), run.progress().part(0.9, 1));

        Table table = cellTable(result.tree, surface.values, surface.cellOfRow);
        if (!surface.periods.empty())
            table.add("ech_period", surface.cellOfRow, [&](std::uint32_t cell) {
                return cell == noEchelon ? QString() : surface.periods[cell / surface.firstRows.size()].label();
            });
        run.write(mOutput, inputWith(run.source(), table),
                  periodStyle(echelonKindStyle(), "ech_period", surface.periods));
        mTree.write(run, result);
        presentAreaEchelons(run, mNeighbours, mDendrogram.file, surface, result, drawing);
    }

    Input<QString> mField;
    Input<QString> mTimeField;
    AreaNameInputs mNames;
    TableInputs mTables;
    NeighbourInputs mNeighbours{mNames, mTables};
    MergingInputs mMerging;
    DendrogramInputs mDendrogram;
    Output mOutput;
    TreeOutputs mTree;
};

const Registered<EchelonAnalysis> echelonEntry;

} // namespace
} // namespace clusterscope
