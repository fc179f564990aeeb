#include "io/areas/counts.h"
#include "methods/shared/control/limits.h"
#include "processing/neighbours/neighbours_results.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/neighbour_parameters.h"

namespace clusterscope {
namespace {

class NeighbourLinks final : public Algorithm {
public:
    static About about() {
        return {
            .id = "neighbours",
            .name = tr("Neighbours"),
            .family = Family::Echelon,
            .questions = {{Holding::Areas, 12, tr("Which areas are neighbours?")}},
            .tags = tr("contiguity, adjacency, queen, rook, weights, gal, delaunay, nearest, islands, lattice"),
            .purpose = tr("Shows which areas count as neighbours, and which are islands. Use it to check a map before "
                          "an echelon analysis or scan, to get links that you can edit, or to write a GAL file."),
            .definition =
                tr("Queen: the areas have a point in common. Rook: they have a boundary of positive length in common, "
                   "or overlap. Neither needs a shared vertex or valid polygons. Distance, k nearest and Delaunay go "
                   "by centroids, and points at one place are neighbours of one another.\n\n"
                   "Links always go both ways. Over several periods each area also neighbours itself in the previous "
                   "and the next one."),
            .reference = referencesTo({Work::Kajinishi2021}),
            .example = {{"INPUT", "districts.shp"}, {"ID_FIELD", "id"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Areas)
            .help(tr("Polygons, or points that stand for areas."));
        mNames.declare(schema);
        mNeighbours.declare(schema);
        // The panel does not make the files that this shapes.
        mPeriods =
            schema.integer("PERIODS", tr("Number of periods"), 1)
                .between(1, limits::periods)
                .advanced()
                .onlyWith(false)
                .help(tr(
                    "Repeats the map over time. The links then have from_time and to_time, and the IDs in the GAL file "
                    "end in _1, _2 and so on."));
        mTables.declareEncoding(schema, mNeighbours.areListed());
        mLinks =
            schema.layerOutput("OUTPUT", tr("Links"), LayerKind::Lines)
                .optional()
                .help(tr("A line for each pair of neighbours, with the IDs, names and row numbers of its ends and the "
                         "distance between them."));
        mAreas = schema.layerOutput("AREAS", tr("Areas with their number of neighbours"), LayerKind::Areas)
                     .extra()
                     .help(tr("The input with neighbours, and component: the number of its connected piece."));
        mGal = schema.fileOutput("GAL", tr("GAL file"), tr("GAL files (*.gal)"))
                   .extra()
                   .help(tr("For GeoDa, PySAL or spdep, keyed by the area ID or else by row number."));
        schema.reportOutput();
        schema.numberOutput("NUM_LINKS", tr("Number of links, counting both directions"));
        schema.numberOutput("NUM_COMPONENTS", tr("Number of connected pieces"));
        schema.numberOutput("NUM_ISLANDS", tr("Number of areas without a neighbour"));
    }

    void analyse(Run& run) const override {
        NeighbourMap map{mNeighbours.readPlaces(run)};
        map.rows = eachRowAnArea(map.places.size()).firstRows;
        map.areas = mNeighbours.read(run, map.places, map.rows, run.progress());
        map.lattice = overPeriods(map.areas, run[mPeriods]);

        writeGalFile(run, mGal, mNames, map);
        writeLinkLines(run, mLinks, mNames, map);
        writeNeighbourCounts(run, mAreas, map);
        run.writeReport([&](Report& report) {
            describe(report, run, map.places);
            reportNeighbours(report, map, mNames.of(run, map.rows).spoken(run.log()));
        });
        run.result("NUM_LINKS", map.lattice.linkCount());
        run.result("NUM_COMPONENTS", componentsOf(map.areas).count);
        run.result("NUM_ISLANDS", islandsOf(map.areas).size());
    }

    void describe(Report& report, const Run& run, const AreaSet& places) const {
        report.method(neighboursMethod(run, mNeighbours, places))
            .method(tr("Links went both ways, as echelon analysis needs (%1).", cite(report, Work::Kajinishi2021)));
    }

    AreaNameInputs mNames;
    TableInputs mTables;
    NeighbourInputs mNeighbours{mNames, mTables};
    Input<int> mPeriods;
    Output mLinks;
    Output mAreas;
    Output mGal;
};

const Registered<NeighbourLinks> neighboursEntry;

} // namespace
} // namespace clusterscope
