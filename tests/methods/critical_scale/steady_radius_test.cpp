#include "methods/critical_scale/critical_scale.h"
#include "tests/methods/shared/patterns.h"

namespace clusterscope::test {
namespace {

TEST(SteadyRadius, IsNotMovedByAFarPointWhichItNames) {
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        std::vector<Point> points = awkwardPattern(400, seed);
        const SteadyRadius before = findSteadyRadius(points, 1);
        points.push_back(points.front() + Point{150'000, 0});
        const SteadyRadius after = findSteadyRadius(points, 1);
        EXPECT_NEAR(after.radius / before.radius, 1, 0.1) << seed;
        EXPECT_THAT(after.farPoints, testing::Contains(400));
    }
}

TEST(SteadyRadius, ScalesWithThePointsAndIgnoresTheirOrder) {
    std::vector<Point> points = awkwardPattern(500, 2);
    const double radius = findSteadyRadius(points, 1).radius;
    std::ranges::reverse(points);
    for (Point& point : points)
        point = point * 4;
    EXPECT_DOUBLE_EQ(findSteadyRadius(points, 1).radius, 4 * radius);
}

TEST(SteadyRadius, HardlyDependsOnTheSeedEvenWithFewFrames) {
    for (const std::size_t count : {500, 1'100'000}) {
        const std::vector<Point> points = awkwardPattern(count, 3);
        const double radius = findSteadyRadius(points, 1).radius;
        for (std::uint64_t seed = 2; seed <= 4; ++seed)
            EXPECT_NEAR(std::log2(findSteadyRadius(points, seed).radius / radius), 0, 0.5) << count;
    }
}

TEST(SteadyRadius, IsUnknownForTooFewPlacesAndThenContradictsNothing) {
    const SteadyRadius steady = findSteadyRadius(std::vector<Point>(50, {1, 1}), 1);
    EXPECT_TRUE(std::isnan(steady.radius));
    EXPECT_FALSE(steady.contradicts(10));
}

TEST_F(PublicData, SteadyRadiusLeavesTheDengueYearsTheirCriticalRadius) {
    const QuadtreeFrame frame = QuadtreeFrame::around(publicRegion("dengue_area").bounds());
    for (int year = 1998; year <= 2020; ++year) {
        const std::vector<Point> points = publicPoints("dengue_all_years", "year = " + std::to_string(year));
        if (points.size() < 4)
            continue;
        const double critical = frame.radius(findCriticalScale(points, frame).best.level);
        const SteadyRadius steady = findSteadyRadius(points, Simulation().seed);
        EXPECT_FALSE(steady.contradicts(critical))
            << year << ' ' << points.size() << ' ' << critical << ' ' << steady.radius;
    }
}

} // namespace
} // namespace clusterscope::test
