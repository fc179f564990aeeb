#include "methods/nearest_neighbour/nearest_neighbour.h"

#include "tests/methods/shared/scenes.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

TEST_F(PublicData, NearestNeighboursOfDengue2002) {
    const std::vector<Point> cases = readDataset(dataPath("dengue_2002.gpkg")).points;
    const Region area(readDataset(dataPath("dengue_area.gpkg")).polygons[0]);
    const NearestNeighbours plain = testNearestNeighbours(cases, area, {.simulation{.count = 0}});
    EXPECT_NEAR(plain.orders[0].meanDistance, 30.3880, 0.00005);
    EXPECT_NEAR(plain.orders[0].ratio(), 0.309898, 5e-7);
    const NearestNeighbours corrected =
        testNearestNeighbours(cases, area, {NearestCorrection::Donnelly, 1, {.count = 0}});
    EXPECT_NEAR(corrected.orders[0].ratio(), 0.307965, 5e-7);
}

TEST(NearestNeighbours, OrdersAndGEqualSortedDistances) {
    const Region area = lakeAndIsland();
    const std::vector<Point> points = awkwardPattern(area, 300, 1);
    const NearestNeighbours found = testNearestNeighbours(points, area, {.orders = 4, .simulation{.count = 0}});
    const auto n = static_cast<double>(points.size());
    std::vector<double> means(4);
    std::vector<double> g(found.distances.size());
    for (const Point point : points) {
        std::vector<double> distances(points.size());
        std::ranges::transform(points, distances.begin(), [&](Point other) { return distance(point, other); });
        std::ranges::sort(distances);
        for (std::size_t order = 0; order < 4; ++order)
            means[order] += distances[order + 1] / n;
        for (std::size_t step = 0; step < g.size(); ++step)
            g[step] += (distances[1] <= found.distances[step]) / n;
    }
    for (std::size_t order = 0; order < 4; ++order)
        EXPECT_NEAR(found.orders[order].meanDistance, means[order], 1e-9);
    EXPECT_THAT(found.g, testing::Pointwise(testing::DoubleNear(1e-12), g));
    // The first order alone is found in a grid.
    const NearestNeighbours first = testNearestNeighbours(points, area, {.simulation{.count = 0}});
    EXPECT_NEAR(first.orders[0].meanDistance, means[0], 1e-9);
    EXPECT_EQ(first.g, found.g);
}

TEST(NearestNeighbours, RandomPointsHaveTheExpectedDistancesAndG) {
    const Region area(Box{0, 0, 1, 1});
    Random random(3);
    const NearestNeighbours found =
        testNearestNeighbours(area.randomPoints(40'000, random), area, {.orders = 5, .simulation{.count = 0}});
    for (const NeighbourOrder& order : found.orders)
        EXPECT_NEAR(order.ratio(), 1, 0.01);
    EXPECT_THAT(found.g, testing::Pointwise(testing::DoubleNear(0.012), found.poissonG));
}

TEST(NearestNeighbours, MonteCarloAndGTestsHoldTheirFalseAlarmRateInAPolygon) {
    const Region area = lakeAndIsland();
    int byMean = 0;
    int byG = 0;
    for (std::uint64_t trial = 0; trial < 1000; ++trial) {
        Random random(trial, 1000);
        const NearestNeighbours found =
            testNearestNeighbours(area.randomPoints(20, random), area, {.simulation{.count = 39, .seed = trial}});
        byMean += found.orders[0].monteCarloP <= 0.05;
        byG += found.envelope->pValue <= 0.05;
    }
    EXPECT_THAT(byMean, withinBinomialError(1000));
    EXPECT_THAT(byG, withinBinomialError(1000));
}

TEST(NearestNeighbours, DonnellysTestHoldsItsFalseAlarmRate) {
    const Region area(Box{0, 0, 2, 1});
    int alarms = 0;
    for (std::uint64_t trial = 0; trial < 2000; ++trial) {
        Random random(trial);
        const NearestSettings settings{NearestCorrection::Donnelly, 1, {.count = 0}};
        alarms += testNearestNeighbours(area.randomPoints(60, random), area, settings).pValue <= 0.05;
    }
    EXPECT_THAT(alarms, withinBinomialError(2000));
}

TEST(NearestNeighbours, FindsClustersAndRegularity) {
    const Region area(Box{0, 0, 10, 10});
    Random random(1, 1000);
    const NearestNeighbours clustered = testNearestNeighbours(clusteredPattern(area, 100, 0.2, random), area, {});
    const NearestNeighbours regular = testNearestNeighbours(latticePattern(10), area, {});
    EXPECT_LT(clustered.z, -5);
    EXPECT_DOUBLE_EQ(regular.orders[0].ratio(), 2);
    for (const NearestNeighbours& found : {clustered, regular}) {
        EXPECT_LT(found.pValue, 1e-6);
        EXPECT_DOUBLE_EQ(found.orders[0].monteCarloP, 0.002);
        EXPECT_LE(found.envelope->pValue, 0.002);
    }
}

TEST(NearestNeighbours, CoincidentPointsAreAtDistanceZero) {
    const std::vector<Point> points(100'000, {1, 1});
    const NearestNeighbours found = testNearestNeighbours(points, Region(Box{0, 0, 2, 2}), {.simulation{.count = 0}});
    EXPECT_EQ(found.orders[0].ratio(), 0);
    EXPECT_EQ(found.g[0], 1);
}

TEST(NearestNeighbours, DonnellyTakesATurnedRectangleButNoOtherShape) {
    const NearestSettings settings{NearestCorrection::Donnelly, 1, {.count = 0}};
    const Region plot(MultiPolygon{{turned(polygonOf({0, 0, 4, 4})[0], 0.5)}});
    EXPECT_NEAR(testNearestNeighbours(turned(latticePattern(4), 0.5), plot, settings).z,
                testNearestNeighbours(latticePattern(4), Region(Box{0, 0, 4, 4}), settings).z, 1e-6);
    EXPECT_THAT([&] { testNearestNeighbours(latticePattern(4), lakeAndIsland(), settings); },
                refuses("only for rectangles"));
}

TEST(NearestNeighbours, RefusesTooFewPointsAndCancels) {
    const Region area(Box{0, 0, 2, 2});
    EXPECT_THAT([&] { testNearestNeighbours(latticePattern(1), area, {}); }, refuses("at least 2 points"));
    EXPECT_THAT([&] { testNearestNeighbours(latticePattern(2), area, {.orders = 4}); }, refuses("from 1 to 3"));
    EXPECT_THROW(testNearestNeighbours(latticePattern(2), area, {}, cancelledAt(0.1)), Cancelled);
}

} // namespace
} // namespace clusterscope::test
