#include "tests/processing/harness/walk.h"

#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// A home every 100 m along a line, whose field "n" is its place in the row.
QVariantMap homesToMask() {
    std::vector<TestFeature> homes;
    homes.reserve(60);
    for (int home = 0; home < 60; ++home)
        homes.push_back({QString("Point(%1 3800000)").arg(497'000 + 100 * home), {home, "Ann", 34.3}});
    return {
        {"INPUT", memoryLayer("Point?crs=EPSG:32626&field=n:integer&field=name:string&field=lat:double", homes).id()},
        {"FIELDS", "n"}};
}

std::vector<double> movesOf(const Outcome& run) {
    const std::vector<double> homes = run.numbers("n");
    std::vector<double> moves;
    for (const QgsGeometry& place : run.geometries())
        moves.push_back(place.asPoint().distance(497'000 + 100 * homes[moves.size()], 3'800'000));
    return moves;
}

TEST(MaskPoints, MovesShufflesAndKeepsOnlyTheChosenFieldsAndNeverTwiceAlike) {
    const QVariantMap parameters = with(homesToMask(), "MAX_DISTANCE", 300);
    const Outcome run = runAlgorithm("maskpoints", parameters);
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.layer().fields().names(), QStringList({"n", "point_id"}));
    EXPECT_EQ(run.number("NUM_POINTS"), 60);
    EXPECT_EQ(run.number("LOCATION_ERROR"), 300);
    EXPECT_THAT(movesOf(run), testing::Each(testing::AllOf(testing::Ge(59.99), testing::Le(300.01))));
    EXPECT_FALSE(std::ranges::is_sorted(run.numbers("n")));
    EXPECT_THAT(movesOf(runAlgorithm("maskpoints", parameters)), testing::Not(testing::Contains(movesOf(run).front())));
}

TEST(MaskPoints, MovesFurtherToHideAmongMorePeopleAndLeavesOutWhatItCannotHide) {
    const QVariantMap parameters = with(homesToMask(), "POPULATION_RASTER", samplePath("population.tif"));
    const Outcome few = runAlgorithm("maskpoints", with(parameters, "MIN_PEOPLE", 100));
    const Outcome many = runAlgorithm("maskpoints", with(parameters, "MIN_PEOPLE", 10'000));
    EXPECT_GT(many.number("LOCATION_ERROR"), 3 * few.number("LOCATION_ERROR"));
    EXPECT_GT(std::ranges::min(movesOf(many)), std::ranges::min(movesOf(few)));
    const Outcome capped = runAlgorithm(
        "maskpoints", with(with(parameters, "MIN_PEOPLE", 100), "MAX_DISTANCE", few.number("LOCATION_ERROR")));
    EXPECT_LT(capped.number("NUM_POINTS"), 60);
    EXPECT_THAT(capped.log(), HasSubstr("left out, as no ring could hide"));
    EXPECT_THAT(runAlgorithm("maskpoints", with(parameters, "MAX_DISTANCE", 1)), failsWith("No case has a ring"));
}

TEST(MaskPoints, RefusesWhatWouldNotMask) {
    const QVariantMap homes = homesToMask();
    const QVariantMap near = with(homes, "MAX_DISTANCE", 300);
    EXPECT_THAT(runAlgorithm("maskpoints", homes), failsWith("Nothing says how far"));
    EXPECT_THAT(runAlgorithm("maskpoints", with(near, "MIN_DISTANCE", 300)), failsWith("must be less than"));
    EXPECT_THAT(runAlgorithm("maskpoints", with(near, "MIN_PEOPLE", 50)), failsWith("needs a population"));
    EXPECT_THAT(runAlgorithm("maskpoints", with(near, "FIELDS", "lat")), failsWith("true coordinates"));
    EXPECT_THAT(runAlgorithm("maskpoints", with(near, "FIELDS", "name")).log(), HasSubstr("can lead back to a person"));
}

} // namespace
} // namespace clusterscope::test
