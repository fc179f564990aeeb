#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

TEST(SpaceTimeScanAlgorithm, FindsTheSamplesOutbreakInMayAndJune) {
    const Outcome run = runScan("spacetimescan", sampleMonths(), {{"MAX_AREAS", 10}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_EQ(run.text("CLUSTER_START"), "5");
    EXPECT_EQ(run.text("CLUSTER_END"), "6");
    EXPECT_EQ(run.layer().featureCount(), 119);
}

TEST_F(PublishedScan, FeverVisitsInNewYork) {
    const Outcome run = runScan("spacetimescan", {{"INPUT", publicPath("nyc_fever.gpkg")},
                                                  {"CASES", "cases"},
                                                  {"TIME_FIELD", "date"},
                                                  {"START", "2001-11-01"},
                                                  {"END", "2001-11-24"},
                                                  {"MAX_RADIUS", 3000},
                                                  {"MAX_DURATION", 7},
                                                  {"PROSPECTIVE", true},
                                                  {"ALPHA", 0.22}});
    ASSERT_THAT(run, succeeds());
    EXPECT_NEAR(run.number("LLR"), 3.845418, 5e-7);
    EXPECT_NEAR(run.number("P_VALUE"), 0.17, 0.04);
    EXPECT_EQ(run.text("CLUSTER_START"), "2001-11-22");
    EXPECT_EQ(run.text("CLUSTER_END"), "2001-11-24");
    EXPECT_EQ(std::ranges::count(run.numbers("cluster"), 1), 4);
}

} // namespace
} // namespace clusterscope::test
