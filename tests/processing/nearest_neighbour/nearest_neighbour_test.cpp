#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

TEST_F(PublicData, NearestNeighbourAlgorithmOnDengue2002) {
    QVariantMap parameters{
        {"INPUT", publicPath("dengue_2002.gpkg")}, {"AREA", publicPath("dengue_area.gpkg")}, {"SIMULATIONS", 0}};
    const Outcome run = runAlgorithm("nearestneighbour", parameters);
    EXPECT_NEAR(run.number("MEAN_DISTANCE"), 30.3880, 0.00005);
    EXPECT_NEAR(run.number("R"), 0.309898, 5e-7);
    EXPECT_LT(run.number("P_VALUE"), 1e-9);
    EXPECT_THAT(run.number("MC_P_VALUE"), IsNan());
    EXPECT_EQ(run.text("PATTERN"), "clustered");
    parameters["CORRECTION"] = 1;
    EXPECT_NEAR(runAlgorithm("nearestneighbour", parameters).number("R"), 0.307965, 5e-7);
}

TEST(NearestNeighbourAlgorithm, TestsEachGroup) {
    const Outcome run = runOnHectare("nearestneighbour", {{"GROUP_FIELD", "kind"},
                                                          {"ORDERS", 2},
                                                          {"SIMULATIONS", 99},
                                                          {"G_FUNCTION", temporary},
                                                          {"SUMMARY", temporary},
                                                          {"REPORT", temporary}});
    EXPECT_THAT(run.texts("pattern", "SUMMARY"), ElementsAre("", "clustered", "dispersed"));
    EXPECT_THAT(run.texts("note", "SUMMARY")[0], HasSubstr("at least 2 points"));
    EXPECT_THAT(run.numbers("distance"), ElementsAre(1, 1, 10, 10));
    EXPECT_EQ(run.numbers("g", "G_FUNCTION").size(), 200);
    EXPECT_THAT(run.file(), HasSubstr("clustered: clump; dispersed: grid"));
}

TEST(NearestNeighbourAlgorithm, RefusesDonnellyInAnIrregularArea) {
    EXPECT_THAT(
        runAlgorithm("nearestneighbour",
                     {{"INPUT", samplePath("cases.gpkg")}, {"AREA", samplePath("town.gpkg")}, {"CORRECTION", 1}}),
        failsWith("only for rectangles"));
}

} // namespace
} // namespace clusterscope::test
