#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

TEST(EchelonScanAlgorithm, MarksTheClustersOnTheDendrogram) {
    const Outcome run =
        runScan("echelonscan", sampleDistricts(), {{"INDEX", 1}, {"DENDROGRAM", scratchPath("tree.svg")}});
    EXPECT_THAT(run.file("DENDROGRAM"), testing::AllOf(HasSubstr("Cluster 1"), HasSubstr("EBSMR")));
}

TEST_F(PublishedScan, EchelonsOverTimeInNewMexico) {
    const Outcome run = runScan("echelonscan", {{"INPUT", publicPath("nm_counties.gpkg")},
                                                {"ID_FIELD", "county"},
                                                {"CASES_TABLE", publicPath("nm_lung.csv")},
                                                {"TABLE_CASES", "cases"},
                                                {"TABLE_POPULATION", "population"},
                                                {"STRATA_FIELDS", "age_group,sex"},
                                                {"TIME_FIELD", "period"},
                                                {"MAX_AREAS", 30}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("CLUSTER_AREAS"), 29);
    EXPECT_EQ(run.number("CLUSTER_CASES"), 1979);
    EXPECT_NEAR(run.number("CLUSTER_EXPECTED"), 1476.2406, 5e-5);
    EXPECT_NEAR(run.number("LLR"), 93.883, 5e-4);
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_EQ(run.texts("period").size(), 192U);
    EXPECT_EQ(std::ranges::count(run.numbers("cluster"), 1), 29);
}

TEST_F(PublishedScan, BernoulliEchelonsInNorthCarolina) {
    const Outcome run = runScan("echelonscan", {{"INPUT", publicPath("nc_sids.gpkg")},
                                                {"CASES", "SID74"},
                                                {"POPULATION", "BIR74"},
                                                {"MODEL", 1},
                                                {"MAX_AREAS", 20}});
    EXPECT_EQ(run.number("CLUSTER_AREAS"), 13);
    EXPECT_NEAR(run.number("LLR"), 16.54577, 5e-6);
}

} // namespace
} // namespace clusterscope::test
