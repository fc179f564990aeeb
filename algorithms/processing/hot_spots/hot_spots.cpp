#include "processing/hot_spots/hot_spots_report.h"
#include "processing/shared/algorithm/algorithm.h"

namespace clusterscope {
namespace {

class HotSpots final : public Algorithm {
public:
    static About about() {
        return {
            .id = "hotspots",
            .name = tr("Hot spots (Gi* and local Moran)"),
            .family = Family::Where,
            .questions = {{Holding::Points, 9, tr("Which cells of a grid are hot spots (Gi*)?")},
                          {Holding::Areas, 7, tr("Where are the hot and cold spots (Gi*, local Moran)?")}},
            .tags = tr("getis, ord, gi*, gi star, lisa, anselin, local moran, hotspot analysis, cold spot, outlier, "
                       "fdr, geoda, arcgis, streets"),
            .purpose = tr("Maps where high values lie together, and where low ones do. It takes areas or lines with a "
                          "value or with cases, or else points, and allows for testing every area at once."),
            .definition = tr(
                "Gi* is the z-score of the sum over an area and its neighbours. Local Moran is the area's standardised "
                "value times the mean of its neighbours', and its quadrant tells clusters from outliers.\n\n"
                "One test serves both: the area keeps its value, and its neighbours are drawn from all the others. The "
                "p-value is twice the smaller tail, with ties in both. The q-value is Benjamini and Hochberg's, and "
                "decides unless the correction is turned off.\n\n"
                "Cases with a population are standardised as by Assunção and Reis. Islands and areas without a value "
                "are left out."),
            .reference = referencesTo({Work::Ord1995, Work::Anselin1995}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"}},
        };
    }

private:
    enum class MapIndex { GiStar, LocalMoran };

    void declare(ParameterSchema& schema) override {
        mSpots.declare(schema, false);
        mMapIndex =
            schema
                .choice<MapIndex>("MAP_INDEX", tr("Map"),
                                  {tr("Hot and cold spots (Gi*)"), tr("Clusters and outliers (local Moran)")})
                .section(Section::MapAndReport)
                .help(tr("How the result is coloured: as in ArcGIS, or as in GeoDa. It has the fields of both."));
        mSpots.declareLocalTests(schema);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Hot spots"), LayerKind::Areas)
                .optional()
                .help(tr("The areas with gi_z, p_value, q_value and bin (3, 2 or 1 at 0.01, 0.05 and 0.10; negative if "
                         "cold); local_i, quadrant and significant; and std_value and std_lag, from which the explorer "
                         "draws the scatter plot."));
        mSpots.declareReport(schema);
        schema.numberOutput("NUM_HOT", tr("Number of hot spots"));
        schema.numberOutput("NUM_COLD", tr("Number of cold spots"));
        schema.numberOutput("NUM_SIGNIFICANT", tr("Number of significant areas, outliers included"));
        schema.numberOutput("P_VALUE", tr("P-value of the whole map: the least q-value"));
    }

    void analyse(Run& run) const override {
        const SpotStudy study = readSpotStudy(run, mSpots);
        const ComparedAreas areas(study.given(), study.neighbours);
        areas.requireVariation();
        const Simulation simulation = mSpots.simulation.readChecked(run, 2);
        const SpotAnswer found{amongAll(findHotSpots(areas, simulation, run.progress()), areas, study.rows.size()),
                               simulation.alpha, run[mSpots.correction]};
        doubtSpotTest(run, mSpots, found.areas);

        Table table = study.countColumns(study.rows.size());
        addSpotColumns(table, found.areas, found.correction);
        table.add("local_i", found.areas, &LocalStatistic::localI);
        addScatterColumns(table, found.areas);
        table.add("significant", found.areas, [&](const LocalStatistic& area) {
            return area.isTested() ? found.isSignificant(area) : nullInteger;
        });
        study.write(run, mOutput, table,
                    run[mMapIndex] == MapIndex::GiStar
                        ? found.bins().style("bin", study)
                        : found.quadrants().style("if({significant} = 0, '0', {quadrant})", study));
        const QStringList verdict = hotSpotVerdict(study, found) << spotTestText(run, mSpots, study);
        run.logVerdict(verdict);
        run.writeReport([&](Report& report) {
            describe(report, run, study);
            reportHotSpots(report, verdict, study, found);
        });
        run.results({{"num_hot", found.spots(1).size()},
                     {"num_cold", found.spots(-1).size()},
                     {"num_significant",
                      std::ranges::count_if(found.areas,
                                            [&](const LocalStatistic& area) { return found.isSignificant(area); })},
                     {"p_value", leastQOf(found.areas)}});
    }

    void describe(Report& report, const Run& run, const SpotStudy& study) const {
        describeSpotStudy(report, run, mSpots, study);
        report.method(tr(
            "Hot and cold spots were found with the Gi* statistic (%1), and classed by the local Moran statistic (%2).",
            cite(report, Work::Ord1995), cite(report, Work::Anselin1995)));
        describeLocalTests(report, run, mSpots);
    }

    SpotInputs mSpots;
    Input<MapIndex> mMapIndex;
    Output mOutput;
};

const Registered<HotSpots> hotSpotsEntry;

} // namespace
} // namespace clusterscope
