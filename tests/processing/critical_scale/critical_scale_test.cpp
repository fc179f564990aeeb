#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {

using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(PublicData, CriticalScaleAlgorithmOnDengue2002) {
    const Outcome run = runOnDengue("criticalscale", "dengue_2002", {{"LEVELS", temporary}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("LEVEL"), 6);
    EXPECT_EQ(run.number("BOX_SIZE"), 203.125);
    EXPECT_EQ(run.number("RADIUS"), 101.5625);
    EXPECT_NEAR(run.number("S_OB"), 1.6813, 5e-5);
    EXPECT_NEAR(run.number("S_OR"), 1.8361, 5e-5);
    EXPECT_EQ(run.number("FITNESS"), run.numbers("fitness", "LEVELS").at(6));
    EXPECT_THAT(run.numbers("occupied", "LEVELS"),
                ElementsAre(1, 4, 16, 57, 171, 457, 1021, 1715, 1995, 2033, 2033, 2034));
    EXPECT_EQ(run.numbers("count").size(), 1021U);
    EXPECT_EQ(run.geometries().front().area(), 203.125 * 203.125);
    EXPECT_THAT(run.file(), HasSubstr("with a radius of 102 m"));
}

TEST_F(PublicData, CriticalScaleAlgorithmSummarisesEachYear) {
    const Outcome run =
        runOnDengue("criticalscale", "dengue_all_years", {{"GROUP_FIELD", "year"}, {"SUMMARY", temporary}});
    EXPECT_EQ(run.texts("group", "SUMMARY").front(), "1998");
    EXPECT_THAT(run.numbers("level", "SUMMARY"),
                ElementsAre(2, 1, 2, 6, 1, 2, 2, 5, 3, 4, 4, 5, 5, 4, 2, 7, 2, 2, 3, 2, 1));
}

TEST(CriticalScaleAlgorithm, CountsTheWinsOfShiftedFrames) {
    const Outcome run = runOnSample("criticalscale", {{"SHIFTS", 20}, {"LEVELS", temporary}, {"REPORT", temporary}});
    std::vector<double> wins = run.numbers("wins", "LEVELS");
    EXPECT_EQ(run.number("SHIFT_AGREEMENT"), wins.at(static_cast<std::size_t>(run.number("LEVEL"))) / 20);
    wins.erase(wins.begin());
    EXPECT_EQ(sumOf(wins), 20);
    EXPECT_THAT(run.file(), HasSubstr("of 20 shifts"));
}

TEST(CriticalScaleAlgorithm, TakesPointsInALineButNotAtOnePlace) {
    std::vector<Point> points;
    for (int i = 0; i <= 16; ++i)
        points.push_back({500000.0 + 10 * i, 4000000});
    const Outcome run = runAlgorithm("criticalscale", {{"INPUT", pointLayer(points)}, {"REPORT", temporary}});
    EXPECT_EQ(sumOf(run.numbers("count")), 17);
    EXPECT_THAT(run.log(), HasSubstr("bounding box"));
    EXPECT_THAT(runAlgorithm("criticalscale", {{"INPUT", pointLayer(std::vector(9, points[0]))}}),
                failsWith("too few distinct locations"));
}

TEST(CriticalScaleAgainstChance, TakesWeightsAndThePeopleAtRisk) {
    const Outcome even =
        runOnSample("criticalscale",
                    {{"SIMULATIONS", 99}, {"WEIGHT_FIELD", "contacts"}, {"LEVELS", temporary}, {"REPORT", temporary}});
    EXPECT_EQ(even.number("P_VALUE"), 0.01);
    EXPECT_LT(even.numbers("occupied", "LEVELS")[6], even.numbers("glob_lower", "LEVELS")[6]);
    EXPECT_GT(sumOf(even.numbers("weight")), sumOf(even.numbers("count")));
    EXPECT_THAT(even.file(), testing::HasSubstr("they occupy too few boxes"));
    const Outcome controls =
        runAlgorithm("criticalscale", {{"INPUT", samplePath("controls.gpkg")},
                                       {"AREA", samplePath("town.gpkg")},
                                       {"CONTROL_POINTS", samplePath("cases.gpkg") + "|subset=strain = 'A'"},
                                       {"SIMULATIONS", 99}});
    EXPECT_GT(controls.number("P_VALUE"), 0.05);
}

} // namespace clusterscope::test
