#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {

using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(PublicData, QuadratAlgorithmOnDengue2002) {
    const Outcome run = runOnDengue(
        "quadrat", "dengue_2002",
        {{"COLUMNS", 13}, {"ROWS", 13}, {"REPORT", temporary}, {"COMPARE_SIZES", "6500, 1000"}, {"SIZES", temporary}});
    EXPECT_NEAR(run.number("CHI2"), 19748.692, 5e-4);
    EXPECT_EQ(run.number("DF"), 168);
    EXPECT_NEAR(run.number("VMR"), 117.5517, 5e-5);
    EXPECT_EQ(run.number("MC_P_VALUE"), 0.002);
    EXPECT_EQ(run.text("PATTERN"), "clustered");
    EXPECT_THAT(run.numbers("num_cells", "SIZES"), ElementsAre(169, 4));
    EXPECT_EQ(run.numbers("chi2", "SIZES").front(), run.number("CHI2"));
    EXPECT_THAT(run.file(), HasSubstr("In cells of 1,000 m the points are clustered"));
}

TEST(QuadratAlgorithm, WritesCellsThatAddUpToTheTest) {
    const Outcome run = runOnSample("quadrat", {{"CELL_SIZE", 700},
                                                {"SIMULATIONS", 0},
                                                {"GROUP_FIELD", "strain"},
                                                {"SUMMARY", temporary},
                                                {"REPORT", temporary}});
    const std::vector<double> residuals = run.numbers("residual");
    const std::vector<double> expected = run.numbers("expected");
    const std::vector<QgsGeometry> cells = run.geometries();
    EXPECT_EQ(sumOf(run.numbers("count")), sumOf(run.numbers("points", "SUMMARY")));
    EXPECT_NEAR(sumOf(expected), sumOf(run.numbers("count")), 1e-6);
    EXPECT_NEAR(std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0), run.number("CHI2"),
                1e-6);
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        EXPECT_NEAR(expected[cell] / std::ranges::max(expected), cells[cell].area() / (700 * 700), 1e-6);
    EXPECT_THAT(run.numbers("df", "SUMMARY"), testing::Each(run.number("DF")));
    EXPECT_TRUE(std::isnan(run.number("MC_P_VALUE")));
}

TEST(QuadratAlgorithm, CallsALatticeDispersed) {
    std::vector<Point> points;
    for (int row = 0; row < 20; ++row)
        for (int column = 0; column < 20; ++column)
            points.push_back({500000.0 + 10 * column, 4000000.0 + 10 * row});
    const Outcome run = runAlgorithm("quadrat", {{"INPUT", pointLayer(points)}, {"REPORT", temporary}});
    EXPECT_EQ(run.text("PATTERN"), "dispersed");
    EXPECT_EQ(run.number("P_VALUE"), 2 * run.number("P_DISPERSED"));
    EXPECT_THAT(run.file(), HasSubstr("more evenly spread"));
}

TEST(QuadratAlgorithm, WarnsOfSliversUnlessSimulationsConfirmThePattern) {
    EXPECT_THAT(runOnSample("quadrat", {{"SIMULATIONS", 0}}).log(), HasSubstr("expect very few points"));
    EXPECT_THAT(runOnSample("quadrat", {{"SIMULATIONS", 99}}).log(), testing::Not(HasSubstr("expect very few points")));
}

TEST(QuadratAlgorithm, RefusesContradictoryOrUselessGrids) {
    EXPECT_THAT(runOnSample("quadrat", {{"COLUMNS", 5}}), failsWith("Give either"));
    EXPECT_THAT(runOnSample("quadrat", {{"COLUMNS", 5}, {"ROWS", 5}, {"CELL_SIZE", 100}}), failsWith("Give either"));
    EXPECT_THAT(runOnSample("quadrat", {{"CELL_SIZE", 1e6}}), failsWith("at least two"));
    EXPECT_THAT(runOnSample("quadrat", {{"CELL_SIZE", 0.1}}), failsWith("over the limit"));
    EXPECT_THAT(runOnSample("quadrat", {{"COMPARE_SIZES", "500, -1"}, {"SIMULATIONS", 0}}),
                failsWith("(COMPARE_SIZES) holds -1"));
}

} // namespace clusterscope::test
