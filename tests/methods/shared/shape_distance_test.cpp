#include "methods/shared/indexes/shape_distance.h"
#include "methods/shared/simulation/random.h"

#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

TEST(ShapeDistance, IsThatToTheNearestVertexOrEdge) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        Random random(seed);
        const auto anywhere = [&] { return Point{random.uniform(-100, 100), random.uniform(-100, 100)}; };
        MixedShape shape{.lines = {{anywhere()}}};
        Line& line = shape.lines.front();
        for (std::uint64_t step = 0; step < 10 * seed; ++step)
            line.push_back(line.back() + anywhere() * std::pow(random.uniform(), 8));
        for (std::uint64_t point = 0; point <= seed % 3 * 40; ++point)
            shape.points.push_back(anywhere());
        const ShapeDistance index(shape);
        for (int query = 0; query < 100; ++query) {
            const Point place = anywhere() * 3;
            double least = std::numeric_limits<double>::infinity();
            for (const Point point : shape.points)
                least = std::min(least, squaredDistance(place, point));
            for (std::size_t vertex = 1; vertex < line.size(); ++vertex)
                least = std::min(least, squaredDistance(place, Segment{line[vertex - 1], line[vertex]}));
            ASSERT_NEAR(index.from(place), std::sqrt(least), 1e-10) << seed;
        }
    }
}

TEST(ShapeDistance, IsZeroInsideAPolygonButNotInItsHole) {
    const ShapeDistance frame({.polygons = {{polygonOf({0, 0, 10, 10}).front(), polygonOf({4, 4, 8, 8}).front()}}});
    EXPECT_EQ(frame.from({2, 2}), 0);
    EXPECT_DOUBLE_EQ(frame.from({5, 6}), 1);
    EXPECT_DOUBLE_EQ(frame.from({13, 14}), 5);
}

} // namespace
} // namespace clusterscope::test
