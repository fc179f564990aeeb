#include "methods/basic_sections/basic_sections.h"
#include "methods/linear_l/linear_l.h"
#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "methods/ripley/ripley.h"
#include "tests/methods/shared/scenes.h"

namespace clusterscope::test {
namespace {

TEST(PointNull, IsAllThatATestKnowsOfChance) {
    const Region area = lakeAndIsland();
    const std::vector<Point> points = awkwardPattern(area, 120, 1);
    // Every replicate is the data, repeated places and all.
    const PointNull theData{[&](std::size_t, Random&, const Progress&) { return Replicate{points}; }, area.area()};
    const Simulation simulation{.count = 19};

    const RipleyCurve curve = ripleyCurve(points, area, {.simulation = simulation, .null = theData});
    EXPECT_THAT(curve.envelope->mean, testing::Pointwise(testing::DoubleNear(1e-9), curve.l));
    EXPECT_EQ(curve.envelope->pValue, 1);

    const NeighbourOrder first =
        testNearestNeighbours(points, area, {.simulation = simulation, .null = theData}).orders.front();
    EXPECT_NEAR(first.simulatedMean, first.meanDistance, 1e-9);

    const LinearCurves along = linearL(points, basicSections(riverSystem(), {}), area,
                                       {.buffer = 1000, .simulation = simulation, .null = theData});
    EXPECT_THAT(along.envelope->mean, testing::Pointwise(testing::DoubleNear(1e-9), along.l));
}

} // namespace
} // namespace clusterscope::test
