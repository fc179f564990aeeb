#include "tests/processing/harness/point_runs.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// A street of 1 km in two parts with a gap of 40 cm, one of them drawn twice, and a bridge.
QVariantMap onBrokenStreet(const QVariantMap& more = {}) {
    const std::vector<TestFeature> lines{{"MULTILINESTRING((500000 0, 500500 0), (500500.4 0, 501000 0))", {}},
                                         {"MULTILINESTRING((500500 0, 500000 0))", {}},
                                         {"MULTILINESTRING((500200 -50, 500200 50))", {}}};
    QVariantMap parameters{{"INPUT", pointLayer(std::vector<Point>{{500'450, 3}, {500'550, -2}, {500'900, 400}})},
                           {"LINES", memoryLayer("MultiLineString?crs=EPSG:32626", lines).id()},
                           {"MAX_DISTANCE", 200},
                           {"STEPS", 1},
                           {"CORRECTION", 1},
                           {"SIMULATIONS", 0},
                           {"GAPS", temporary},
                           {"POINTS", temporary},
                           {"REPORT", temporary}};
    parameters.insert(more);
    return parameters;
}

TEST(NetworkKAlgorithm, TellsOfEveryFaultOfTheLinesAndItsRemedy) {
    const Outcome run = runAlgorithm("networkk", onBrokenStreet());
    EXPECT_EQ(run.number("NUM_PIECES"), 3);
    EXPECT_THAT(run.numbers("k"), testing::ElementsAre(0));
    EXPECT_THAT(run.texts("kind", "GAPS"), testing::ElementsAre("bridge", "dead end", "dead end"));
    EXPECT_THAT(run.numbers("moved", "POINTS"), testing::ElementsAre(3, 2, 400));
    for (const char* words : {"in 3 connected pieces", "repeats 1 segment", "set TOLERANCE to 1", "taken for a bridge",
                              "the farthest 400 m", "or set SNAP_DISTANCE"})
        EXPECT_THAT(run.file(), HasSubstr(words));
}

TEST(NetworkKAlgorithm, ThoseRemediesWork) {
    const Outcome run =
        runAlgorithm("networkk", onBrokenStreet({{"TOLERANCE", 1}, {"SPLIT_CROSSINGS", true}, {"SNAP_DISTANCE", 50}}));
    EXPECT_EQ(run.number("NUM_PIECES"), 1);
    EXPECT_EQ(run.number("NUM_POINTS"), 2);
    EXPECT_NEAR(run.numbers("k").front(), 1100, 1e-6);
    EXPECT_THAT(run.file(), HasSubstr("Left out 1 point"));
    EXPECT_THAT(runAlgorithm("networkk", onBrokenStreet({{"SNAP_DISTANCE", 1}})), failsWith("a longer SNAP_DISTANCE"));
}

TEST(NetworkKAlgorithm, DoubtsLinesWhereNoPointsWereCollectedUntilAnAreaIsGiven) {
    std::vector<Point> points(200);
    std::ranges::generate(points, [x = 500'000.0]() mutable { return Point{++x, 0}; });
    const QVariantMap parameters = onBrokenStreet({{"INPUT", pointLayer(points)}});
    EXPECT_THAT(runAlgorithm("networkk", parameters).log(), HasSubstr("lies beyond the outermost points"));
    const Outcome within =
        runAlgorithm("networkk", onBrokenStreet({{"INPUT", pointLayer(points)}, {"EXTENT", "500000,500201,-10,10"}}));
    EXPECT_NEAR(within.number("NETWORK_LENGTH"), 221, 1e-6);
    EXPECT_THAT(within.log(), testing::Not(HasSubstr("lies beyond")));
}

TEST(NetworkKAlgorithm, DoubtsPointsThatWereRecordedAtJunctions) {
    const QString atTheCrossing =
        pointLayer(std::vector<Point>{{500'200, 0}, {500'200, 0}, {500'200, 0}, {500'300, 0}});
    EXPECT_THAT(runAlgorithm("networkk", onBrokenStreet({{"INPUT", atTheCrossing}, {"SPLIT_CROSSINGS", true}})).log(),
                HasSubstr("3 of 4 points lie on junctions"));
}

using NetworkKAlgorithmOnPublicData = PublicData;

TEST_F(NetworkKAlgorithmOnPublicData, GivesSpatstatsValuesAndFindsChicagosCrimesClustered) {
    const Outcome run = runAlgorithm("networkk", {{"INPUT", publicPath("chicago.gpkg")},
                                                  {"LINES", publicPath("chicago_lines.gpkg")},
                                                  {"MAX_DISTANCE", 500},
                                                  {"SIMULATIONS", 99}});
    EXPECT_NEAR(run.number("NETWORK_LENGTH"), 31150.21015, 1e-5);
    EXPECT_NEAR(run.numbers("k")[19], 204.1943596, 1e-7);
    EXPECT_EQ(run.text("PATTERN"), "clustered");
}

} // namespace
} // namespace clusterscope::test
