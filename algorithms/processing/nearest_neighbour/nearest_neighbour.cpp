#include "processing/nearest_neighbour/nearest_neighbour_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/envelopes/envelope_results.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"

namespace clusterscope {
namespace {

class NearestNeighbourAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "nearestneighbour",
            .name = tr("Nearest-neighbour test"),
            .family = Family::PointStatistics,
            .questions = {{Holding::Points, 14, tr("Are neighbours closer than by chance?")}},
            .tags = tr("clark evans, nearest neighbor, donnelly, g function, csr, randomness"),
            .purpose = tr("Tests whether points lie closer to their nearest neighbours than random points would, or "
                          "farther. It looks at the finest scale only; Ripley's L looks at all of them."),
            .definition = tr(
                "R is the mean distance to the nearest neighbour over 0.5 sqrt(A/n), which random points would have: "
                "under 1 is clustered and over 1 dispersed. Z and its p-value are Clark and Evans's. They overlook "
                "the edges unless Donnelly's correction for rectangles is chosen.\n\n"
                "The Monte Carlo test places as many random points in the real study area, so it holds for any "
                "shape, and it decides the pattern. G is the share of points with a neighbour within each distance, "
                "and has a global envelope. Points at one place are at distance 0.\n\n"
                "With a population or controls the random points follow them, R is over the simulated mean, and Z and "
                "its p-value are empty."),
            .reference = referencesTo({Work::Clark1954}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}, {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("The cases, trees or other events."));
        mPoints.declareStudyArea(schema);
        mCorrection = schema
                          .choice<NearestCorrection>("CORRECTION", tr("Edge correction"),
                                                     {tr("None"), tr("Donnelly (rectangles)")})
                          .section(Section::Chance)
                          .help(tr("Changes R, Z and its p-value. The Monte Carlo test needs none."));
        mOrders = schema.integer("ORDERS", tr("Highest neighbour order"), 1)
                      .between(1, NearestSettings::mostOrders)
                      .help(tr("3 also reports the second and third nearest neighbours."));
        mPoints.declareGroups(schema);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, false);
        mSimulation.declareWithApproximation(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Neighbour orders"), LayerKind::Table)
                .optional()
                .help(
                    tr("For each group and order: the mean distance, that expected, their ratio r, and the Monte Carlo "
                       "test."));
        mGFunctionOutput =
            schema.layerOutput("G_FUNCTION", tr("G function"), LayerKind::Table)
                .extra()
                .help(tr(
                    "For each group and distance r: g, its value for random points on the plane, and its envelopes."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("MEAN_DISTANCE", tr("Mean distance to the nearest neighbour"));
        schema.numberOutput("EXPECTED_DISTANCE", tr("Expected distance"));
        schema.numberOutput("R", tr("Clark-Evans ratio"));
        schema.numberOutput("Z", tr("Z score"));
        schema.numberOutput("P_VALUE", tr("P-value of Z, two-sided"));
        schema.numberOutput("MC_P_VALUE", tr("Monte Carlo p-value, two-sided"));
        schema.numberOutput("G_P_VALUE", tr("P-value of the global test of G"));
        schema.textOutput("PATTERN", tr("Pattern: clustered, dispersed or random"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2);
        const PointSet& points = study.points();
        const Region& area = points.area();
        const NearestSettings settings{run[mCorrection], run[mOrders], mSimulation.readChecked(run, 2)};
        const auto test = [&](std::span<const Point> places, std::span<const double>, const Progress& progress) {
            const std::shared_ptr<const Population> population = study.populationFor(places);
            NearestSettings own = settings;
            if (population)
                own.null = population->asNull();
            return testNearestNeighbours(places, area, own, progress);
        };
        const auto row = [&](const NearestNeighbours& result) { return rowOf(result, settings.simulation.alpha); };
        const auto found = analyseEachGroup(run, points, test, row);

        Table orders;
        Table g;
        for (const auto& [group, result] : found.written()) {
            orders.append(ordersTable(group, result));
            g.append(gTable(group, result));
        }
        run.write(mOutput, tableOf(orders));
        run.write(mGFunctionOutput, tableOf(g));
        run.write(mSummaryOutput, tableOf(found.summary));
        run.results(row(found.all.result));
        run.writeReport([&](Report& report) {
            describe(report, run, study, settings.simulation);
            reportNearestNeighbours(report, study, found, settings.simulation);
        });
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const Simulation& simulation) const {
        report.method(pointsMethod(run, study))
            .method(tr("The mean distance to the nearest neighbour was compared with that of random points (%1).",
                       cite(report, Work::Clark1954)));
        if (run[mCorrection] != NearestCorrection::None && !study.hasPopulation())
            report.method(
                tr("The expected distance was corrected for the edges (%1).", cite(report, Work::Donnelly1978)));
        if (simulation.count > 0)
            report.method(tr("The distribution of those distances, G, was tested too."))
                .method(envelopeMethod(report, simulation));
        else if (!study.hasPopulation())
            report.method(tr("The p-value is that of the normal approximation, against complete spatial randomness."));
        report.method(nullMethod(run, study, simulation));
    }

    static Row rowOf(const NearestNeighbours& result, double alpha) {
        const NeighbourOrder& first = result.orders.front();
        return {{"mean_distance", first.meanDistance},
                {"expected_distance", first.expected},
                {"r", first.ratio()},
                {"z", result.z},
                {"p_value", result.pValue},
                {"mc_p_value", first.monteCarloP},
                {"g_p_value", result.envelope ? result.envelope->pValue : nullNumber},
                {"pattern", patternName(result.departure(alpha))}};
    }

    static Table ordersTable(const QString& group, const NearestNeighbours& found) {
        Table table;
        for (const NeighbourOrder& order : found.orders)
            table.addRow({{"group", group},
                          {"order", table.rowCount() + 1},
                          {"distance", order.meanDistance},
                          {"expected", order.expected},
                          {"r", order.ratio()},
                          {"sim_mean", order.simulatedMean},
                          {"mc_p_value", order.monteCarloP}});
        return table;
    }

    static Table gTable(const QString& group, const NearestNeighbours& result) {
        Table table = tableForGroup(group, result.g.size());
        addEnvelopeColumns(table.add("r", result.distances).add("g", result.g).add("g_random", result.poissonG),
                           result.envelope);
        return table;
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    SimulationInputs mSimulation;
    Input<NearestCorrection> mCorrection;
    Input<int> mOrders;
    Output mOutput;
    Output mGFunctionOutput;
    Output mSummaryOutput;
};

const Registered<NearestNeighbourAlgorithm> nearestNeighbourEntry;

} // namespace
} // namespace clusterscope
