#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

TEST_F(PublicData, RipleyAlgorithmOnDengue2002) {
    const std::array expected{5126178.0, 5258374.9, 5258308.9, 5104624.5};
    for (int correction = 0; correction < 4; ++correction) {
        const Outcome run = runAlgorithm("ripley", {{"INPUT", publicPath("dengue_2002.gpkg")},
                                                    {"AREA", publicPath("dengue_area.gpkg")},
                                                    {"MAX_DISTANCE", 1000},
                                                    {"STEPS", 2},
                                                    {"CORRECTION", correction},
                                                    {"SIMULATIONS", 0}});
        EXPECT_THAT(run.numbers("r"), ElementsAre(500, 1000));
        EXPECT_NEAR(run.numbers("k")[0], expected[correction], 0.05);
        EXPECT_THAT(run.numbers("glob_upper"), Each(IsNan()));
        EXPECT_THAT(run.number("P_VALUE"), IsNan());
    }
}

TEST(RipleyAlgorithm, SaysAtWhichDistancesEachGroupClusters) {
    const Outcome run = runOnHectare(
        "ripley",
        {{"GROUP_FIELD", "kind"}, {"MAX_DISTANCE", 9}, {"STEPS", 3}, {"SUMMARY", temporary}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_THAT(run.texts("pattern", "SUMMARY"), ElementsAre("", "clustered", "dispersed"));
    EXPECT_THAT(run.texts("verdict"),
                ElementsAre("clustered", "clustered", "clustered", "dispersed", "dispersed", "dispersed"));
    EXPECT_THAT(run.file(), HasSubstr("The points cluster from 3 m to 9 m"));
}

TEST(RipleyAlgorithm, BorderCorrectionGivesNullWhereNoPointIsLeft) {
    const Outcome run =
        runOnHectare("ripley", {{"MAX_DISTANCE", 60}, {"STEPS", 3}, {"CORRECTION", 2}, {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("k")[2], IsNan());
    EXPECT_LE(run.number("P_VALUE"), 1);
    EXPECT_LT(run.number("PEAK_DISTANCE"), 60);
    EXPECT_THAT(run.log(), HasSubstr("take no part in the test"));
}

TEST(RipleyAlgorithm, RefusesADistanceLargerThanTheAreaAndWarnsOfTooFewSimulations) {
    EXPECT_THAT(runOnHectare("ripley", {{"MAX_DISTANCE", 101}}), failsWith("larger than the study area"));
    EXPECT_THAT(runOnHectare("ripley", {{"SIMULATIONS", 18}}).log(), HasSubstr("Use at least 19"));
}

} // namespace
} // namespace clusterscope::test
