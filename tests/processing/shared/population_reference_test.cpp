#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {
namespace {

class PopulationReference : public PublicData {
protected:
    static QVariantMap onSlopes(QVariantMap parameters) {
        parameters["POPULATION_RASTER"] = publicPath("bei_grad.tif");
        return parameters;
    }

    static Outcome runOnTypeB(const QString& id, QVariantMap parameters) {
        parameters.insert({{"POPULATION_AREAS", publicPath("imd_districts.gpkg")}, {"POPULATION_FIELD", "population"}});
        return runOnPublic(id, "imd", parameters, "type = 'B'");
    }

    /// A field at the first, third and fifth distance.
    static void expectOddSteps(const Outcome& outcome, const QString& field, const std::array<double, 3>& values,
                               double tolerance = 1e-7) {
        const std::vector<double> found = outcome.numbers(field);
        for (std::size_t i = 0; i < values.size(); ++i)
            EXPECT_NEAR(found[2 * i] / values[i], 1, tolerance);
    }
};

TEST_F(PopulationReference, Quadrats) {
    EXPECT_NEAR(runOnPublic("quadrat", "bei", onSlopes({{"COLUMNS", 8}, {"ROWS", 4}})).number("CHI2"), 2809.355751,
                1e-5);

    const Outcome districts = runOnTypeB("quadrat", {{"CELL_SIZE", 100'000}});
    EXPECT_NEAR(districts.number("CHI2"), 431.8816189, 1e-5);
    EXPECT_EQ(districts.number("NUM_CELLS"), 54);
    EXPECT_EQ(districts.number("P_VALUE"), districts.number("MC_P_VALUE"));
    EXPECT_TRUE(std::isnan(districts.number("FREQUENCY_P_VALUE")));

    const Outcome controls = runOnPublic("quadrat", "chorley", {{"CASE_FIELD", "case"}, {"CELL_SIZE", 4.03}});
    EXPECT_NEAR(controls.number("CHI2"), 20.72937637, 1e-7);
    EXPECT_EQ(controls.number("NUM_CELLS"), 22);
}

TEST_F(PopulationReference, InhomogeneousK) {
    const QVariantMap ofTrees{{"MAX_DISTANCE", 61.25}, {"STEPS", 5}, {"SIMULATIONS", 0}};
    expectOddSteps(runOnPublic("ripley", "bei", onSlopes(ofTrees)), "k", {2528.369449, 13324.30455, 27463.53574});
    QVariantMap smoothed = ofTrees;
    smoothed["INTENSITY_BANDWIDTH"] = 50;
    expectOddSteps(runOnPublic("ripley", "bei", smoothed), "k", {990.2843621, 5758.208816, 14138.68405}, 1e-5);
    expectOddSteps(runOnTypeB("ripley", {{"MAX_DISTANCE", 50'000}, {"STEPS", 5}, {"SIMULATIONS", 0}}), "k",
                   {2699139979, 1.345405439e+10, 2.326886968e+10});
}

TEST_F(PopulationReference, RandomPointsFollowTheRaster) {
    const Outcome nearest = runOnPublic("nearestneighbour", "bei", onSlopes({{"SIMULATIONS", 199}}));
    EXPECT_NEAR(nearest.number("EXPECTED_DISTANCE"), 5.54006, 0.015);
    EXPECT_DOUBLE_EQ(nearest.number("R"), nearest.number("MEAN_DISTANCE") / nearest.number("EXPECTED_DISTANCE"));
    EXPECT_TRUE(std::isnan(nearest.number("Z")) && std::isnan(nearest.number("P_VALUE")));

    Point mean;
    const Outcome drawn =
        runAlgorithm("simulatepoints", onSlopes({{"AREA", publicPath("bei_area.gpkg")}, {"COUNT", 100'000}}));
    for (const QgsGeometry& point : drawn.geometries())
        mean = mean + Point{point.asPoint().x(), point.asPoint().y()} * 1e-5;
    EXPECT_NEAR(mean.x, 557.555, 3);
    EXPECT_NEAR(mean.y, 224.85, 1.5);
}

TEST_F(PopulationReference, PairCorrelation) {
    const std::vector<double> g =
        runOnPublic("ripley", "chorley", {{"MAX_DISTANCE", 2}, {"STEPS", 4}, {"SIMULATIONS", 0}}, "\"case\" = 0")
            .numbers("g");
    EXPECT_NEAR(g[0], 5.185096409, 1e-6);
    EXPECT_NEAR(g[1], 3.396412899, 1e-6);
    EXPECT_NEAR(g[3], 1.576667295, 1e-6);
}

TEST_F(PopulationReference, DistanceDecay) {
    const Outcome outcome = runAlgorithm("linearl", {{"INPUT", publicPath("scbi_trees.gpkg") + "|subset=sp = 'frni'"},
                                                     {"AREA", publicPath("scbi_plot.gpkg")},
                                                     {"LINES", publicPath("scbi_streams.gpkg")},
                                                     {"BUFFER", 40},
                                                     {"NULL_MODEL", 1},
                                                     {"SIMULATIONS", 99},
                                                     {"REPORT", temporary}});
    EXPECT_EQ(outcome.number("NUM_USED"), 52);
    EXPECT_NEAR(outcome.number("DECAY_USED"), 31.11, 0.155);
    EXPECT_THAT(outcome.file(), testing::HasSubstr("thin out from the lines"));
}

TEST_F(PopulationReference, CaseControlK) {
    QVariantMap parameters{{"CASE_FIELD", "case"}, {"MAX_DISTANCE", 2.75}, {"STEPS", 5}, {"SIMULATIONS", 99}};
    expectOddSteps(runOnPublic("casecontrolk", "chorley", parameters), "value",
                   {-2.411543832, -8.826035197, -7.617927324}, 1e-6);
    parameters["STATISTIC"] = 1;
    expectOddSteps(runOnPublic("casecontrolk", "chorley", parameters), "value",
                   {5.582829232, 25.61504659, 45.96948543});
}

TEST_F(PopulationReference, RelativeRisk) {
    const Outcome outcome =
        runOnPublic("relativerisk", "chorley",
                    {{"CASE_FIELD", "case"}, {"BANDWIDTH", 1}, {"CELL_SIZE", 0.25}, {"SIMULATIONS", 99}});
    const QgsRasterLayer& raster = outcome.raster();
    ASSERT_EQ(raster.bandCount(), 3);
    const auto at = [&](int column, int row) {
        return valueAt(outcome,
                       {raster.extent().xMinimum() + (column + 0.5) / 4, raster.extent().yMaximum() - (row + 0.5) / 4});
    };
    EXPECT_NEAR(at(44, 72), 1.61919541, 1e-6);
    EXPECT_NEAR(at(59, 58), -0.338926324, 1e-6);
    EXPECT_NEAR(at(40, 38), -0.203528799, 1e-6);
    int withData = 0;
    for (int cell = 0; cell < raster.width() * raster.height(); ++cell)
        withData += !std::isnan(at(cell % raster.width(), cell / raster.width()));
    EXPECT_EQ(withData, 4306);
    EXPECT_NEAR(outcome.number("T"), 620.2022724, 1e-4);
}

TEST_F(PopulationReference, AdaptiveDensity) {
    const Outcome outcome = runAlgorithm("kde", {{"INPUT", publicPath("chorley.gpkg")},
                                                 {"EXTENT", "339.95,369.95,405.05,435.05"},
                                                 {"BANDWIDTH", 1},
                                                 {"CELL_SIZE", 0.1},
                                                 {"ROW_IS_CASE", true},
                                                 {"ADAPTIVE", true}});
    EXPECT_NEAR(outcome.number("MIN_BANDWIDTH"), 0.5906056602, 1e-8);
    EXPECT_EQ(outcome.number("MAX_BANDWIDTH"), 5);
    EXPECT_NEAR(valueAt(outcome, {354.5, 413.6}), 1.453948865, 1e-4);
    EXPECT_NEAR(valueAt(outcome, {358, 417}), 38.97580457, 1e-4);
    EXPECT_NEAR(valueAt(outcome, {350, 425}), 2.852931889, 1e-4);
}

} // namespace
} // namespace clusterscope::test
