#include "methods/simulate_points/simulate_points.h"

#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

const Region wideSquare(Box{0, 0, 1e6, 1e6});

Point meanPlace(std::span<const Point> points) {
    Point sum;
    for (const Point point : points)
        sum = sum + point;
    return sum * (1.0 / static_cast<double>(points.size()));
}

TEST(Processes, AMaternClusterFillsItsDiscEvenly) {
    Random random(1);
    const std::vector<Point> points = maternClusterPattern(wideSquare, 20000, {1, 10}, random).points;
    const Point centre = meanPlace(points);
    EXPECT_THAT(std::ranges::count_if(points, [&](Point p) { return distance(p, centre) < 5; }),
                withinBinomialError(20000, 0.25));
}

TEST(Processes, ASegmentIsFilledEvenly) {
    Random random(1);
    const std::vector<Point> points = segmentCoxPattern(wideSquare, 20000, {1, 10}, random).points;
    const Point centre = meanPlace(points);
    EXPECT_THAT(std::ranges::count_if(points, [&](Point p) { return distance(p, centre) < 1; }),
                withinBinomialError(20000, 0.2));
    for (const Point point : points)
        ASSERT_NEAR(cross(point - centre, points[0] - centre), 0, 1e-6);
}

} // namespace
} // namespace clusterscope::test
