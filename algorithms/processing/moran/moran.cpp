#include "methods/shared/sorting/items_at.h"
#include "processing/moran/moran_report.h"
#include "processing/shared/algorithm/algorithm.h"

namespace clusterscope {
namespace {

class Moran final : public Algorithm {
public:
    static About about() {
        return {
            .id = "moran",
            .name = tr("Moran's I (spatial autocorrelation)"),
            .family = Family::Whether,
            .questions = {{Holding::Areas, 9, tr("Are neighbours more alike than by chance?")}},
            .tags = tr("global moran, autocorrelation, incremental, scatter plot, geoda, spdep, empirical bayes index"),
            .purpose = tr(
                "Tests whether neighbouring areas or lines are more alike than chance would have them. It answers for "
                "the whole map, and shows over what distance the likeness is clearest."),
            .definition =
                tr("I is the correlation of each area's value with its neighbours': near 0 by chance, above it where "
                   "like lies by like, and below it on a chequerboard. The p-value shuffles the values over the map, "
                   "and is twice the smaller tail. Z uses the exact variance under that shuffling.\n\n"
                   "Cases with a population are standardised as by Assunção and Reis, so that the rates of small areas "
                   "do not dominate. With under one case to four areas, the pattern must also beat maps on which the "
                   "cases fall on the people at random. Islands and areas without a value are left out."),
            .reference = referencesTo({Work::Moran1950, Work::Assuncao1999}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mSpots.declare(schema, false);
        mWeights =
            schema.choice<MoranWeights>("WEIGHTS", tr("Weights"), {tr("Row-standardised"), tr("Binary")})
                .advanced()
                .section(Section::Neighbours)
                .help(
                    tr("Row-standardised gives every area the same say; binary gives it to every pair of neighbours."));
        mMaxDistance =
            schema.distance("MAX_DISTANCE", tr("Greatest distance"))
                .optional()
                .advanced()
                .section(Section::Distances)
                .quickerIf(Quicker::Limit)
                .help(tr(
                    "For the course of I over distances. If empty, that within which a typical area has a quarter of "
                    "the others, but at most 200."));
        mSteps = schema.integer("STEPS", tr("Number of distances"), 10)
                     .between(0, 100)
                     .advanced()
                     .section(Section::Distances)
                     .help(tr("At equal steps up to the greatest. With 0 there is no course."));
        mSpots.declareGlobalTest(schema);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Moran's quadrants"), LayerKind::Areas)
                .optional()
                .help(tr("The areas with std_value and std_lag, the axes of the scatter plot, and their quadrant. Hot "
                         "spots tests them."));
        mDistances =
            schema.layerOutput("DISTANCES", tr("Moran's I by distance"), LayerKind::Table)
                .extra()
                .help(tr("For each distance: areas, neighbours (their mean number), i, z and the normal p_value."));
        mSpots.declareReport(schema);
        schema.numberOutput("I", tr("Moran's I"));
        schema.numberOutput("EXPECTED_I", tr("I expected by chance"));
        schema.numberOutput("VARIANCE", tr("Its variance"));
        schema.numberOutput("Z", tr("z-score"));
        schema.numberOutput("P_VALUE", tr("Two-sided p-value"));
        schema.numberOutput("PEAK_DISTANCE", tr("Distance with the highest z-score"));
    }

    void analyse(Run& run) const override {
        const SpotStudy study = readSpotStudy(run, mSpots);
        const ComparedAreas areas(study.given(), study.neighbours);
        areas.requireVariation();
        const auto weights = run[mWeights];
        const Simulation simulation = mSpots.simulation.readChecked(run, 2);
        MoranAnswer found{simulation.alpha, moranTest(areas, weights, simulation, run.progress().part(0, 0.6)),
                          scatterOf(areas, study.rows.size())};
        if (run[mSteps] > 0 && canBeMapped(study))
            found.course = moranByDistance(study.given(), itemsAt(study.places.centres, study.rows), run[mMaxDistance],
                                           run[mSteps], weights, run.progress().part(0.6, 1));

        if (areas.haveFewCases() && simulation.count == 0 && found.test.pValue <= simulation.alpha)
            run.log().doubt(tr("With so few cases, most rates only tell how many people live there, which can make a "
                               "false pattern. Simulations allow for that: give some."));

        Table table = study.countColumns(study.rows.size());
        addScatterColumns(table, found.areas);
        study.write(run, mOutput, table, SpotMap::ofQuadrants(found.areas, {}).style("quadrant", study));
        run.write(mDistances, tableOf(courseTable(found.course)));
        run.logVerdict(moranVerdict(study, found));
        run.writeReport([&](Report& report) {
            describe(report, run, study, found.test);
            reportMoran(report, study, found);
        });
        run.results({{"i", found.test.i},
                     {"expected_i", found.test.expected},
                     {"variance", found.test.variance},
                     {"z", found.test.z},
                     {"p_value", found.test.pValue},
                     {"peak_distance", found.peak() != nullptr ? found.peak()->distance : nullNumber}});
    }

    void describe(Report& report, const Run& run, const SpotStudy& study, const MoranTest& test) const {
        describeSpotStudy(report, run, mSpots, study);
        const Simulation simulation = mSpots.simulation.read(run);
        report
            .method(tr("Spatial autocorrelation was measured by Moran's I (%1), with these weights: %2.",
                       cite(report, Work::Moran1950), run.inWords(mWeights.parameter())))
            .method(simulation.count > 0 ? tr("Its p-value was two-sided, by permutation.")
                                         : tr("Its p-value was two-sided, by the normal approximation."))
            .method(simulationsMethod(simulation));
        if (!test.scattered.empty())
            report.method(tr("As the cases were few, I also had to stand out among maps on which they fell on the "
                             "population at random."));
    }

    static std::vector<LocalStatistic> scatterOf(const ComparedAreas& areas, std::size_t count) {
        return amongAll(findHotSpots(areas, {0}), areas, count);
    }

    static Table courseTable(std::span<const MoranStep> course) {
        Table table;
        table.add("distance", course, &MoranStep::distance)
            .add("areas", course, &MoranStep::areas)
            .add("neighbours", course, &MoranStep::meanNeighbours)
            .add("i", course, [](const MoranStep& step) { return step.test.i; })
            .add("z", course, [](const MoranStep& step) { return step.test.z; })
            .add("p_value", course, [](const MoranStep& step) { return step.test.pValue; });
        return table;
    }

    SpotInputs mSpots;
    Input<MoranWeights> mWeights;
    Input<std::optional<double>> mMaxDistance;
    Input<int> mSteps;
    Output mOutput;
    Output mDistances;
};

const Registered<Moran> moranEntry;

} // namespace
} // namespace clusterscope
