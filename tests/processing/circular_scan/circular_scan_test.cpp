#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

TEST(CircularScanAlgorithm, AddsUpPeriodsAndDescribesEllipses) {
    const Outcome run = runScan("circularscan", sampleMonths(), {{"SHAPE", 1}, {"SIMULATIONS", 99}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.log(), HasSubstr("6 periods were added up"));
    EXPECT_GT(run.numbers("elongation", "CLUSTERS")[0], 1);
    EXPECT_LT(run.numbers("statistic", "CLUSTERS")[0], run.number("LLR"));
}

TEST_F(PublishedScan, CirclesAboutOwnCoordinatesOfTheCounties) {
    const Outcome run = runScan("circularscan", {{"INPUT", publicPath("us_homicides.gpkg")},
                                                 {"CASES", "CASES90"},
                                                 {"POPULATION", "PO90"},
                                                 {"NAME_FIELD", "FIPS"},
                                                 {"X_FIELD", "X"},
                                                 {"Y_FIELD", "Y"},
                                                 {"SIMULATIONS", 0}});
    EXPECT_EQ(run.texts("names", "CLUSTERS")[0], "36005");
    EXPECT_NEAR(run.number("LLR"), 871.798311, 5e-7);
    EXPECT_EQ(run.numbers("areas", "CLUSTERS")[1], 485);
    EXPECT_NEAR(run.numbers("llr", "CLUSTERS")[1], 495.057136, 5e-7);
}

TEST_F(PublishedScan, CasesAndControlsInHumberside) {
    const Outcome run =
        runScan("circularscan",
                {{"INPUT", publicPath("humberside.gpkg")}, {"CASES", "cases"}, {"CONTROLS", "controls"}, {"MODEL", 1}});
    EXPECT_NEAR(run.number("LLR"), 4.836516, 5e-7);
    EXPECT_NEAR(run.number("P_VALUE"), 0.67, 0.05);
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 0);
}

} // namespace
} // namespace clusterscope::test
