#include "tests/processing/harness/area_layers.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

QVariantMap householdCases() {
    return {
        {"INPUT", memoryLayer("Point?crs=EPSG:32626&field=w:double&field=g:string", {{"Point (500050 50)", {1, "a"}},
                                                                                     {"Point (500050 50)", {3, "a"}},
                                                                                     {"Point (500050 50)", {2, "b"}},
                                                                                     {"Point (500150 50)", {6, "a"}}})
                      .id()}};
}

TEST(PointRepeats, APlaceCountsOnceInEachGroupWithItsMeanWeight) {
    const Outcome run = runAlgorithm(
        "centrography",
        with(householdCases(), {{"REPEATS", 1}, {"WEIGHT_FIELD", "w"}, {"GROUP_FIELD", "g"}, {"SUMMARY", temporary}}));
    EXPECT_EQ(run.number("MEAN_X"), 500125);
    EXPECT_THAT(run.numbers("points", "SUMMARY"), ElementsAre(2, 1));
    EXPECT_THAT(run.numbers("mean_x", "SUMMARY"), ElementsAre(500125, 500050));
}

TEST(PointRepeats, ScatteringNeedsRoomAndFollowsTheSeed) {
    const QVariantMap scattering = with(householdCases(), {{"REPEATS", 2}});
    EXPECT_THAT(runAlgorithm("centrography", scattering), failsWith("SCATTER_RADIUS or SCATTER_AREAS"));
    const QVariantMap inSquares = with(scattering, {{"SCATTER_AREAS", rowOfSquares({1, 1}).id()}});
    const double mean = runAlgorithm("centrography", inSquares).number("MEAN_Y");
    EXPECT_NE(mean, 50);
    EXPECT_EQ(runAlgorithm("centrography", inSquares).number("MEAN_Y"), mean);
    EXPECT_NE(runAlgorithm("centrography", with(inSquares, {{"SEED", 7}})).number("MEAN_Y"), mean);
    EXPECT_THAT(runAlgorithm("centrography", with(householdCases(), {{"SCATTER_RADIUS", 5}})).log(),
                HasSubstr("No point was scattered"));
}

} // namespace
} // namespace clusterscope::test
