#include "methods/neighbours/neighbours.h"
#include "methods/shared/simulation/random.h"
#include "tests/methods/neighbours/pairs.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

/// Points on a small grid, so that many coincide and many distances tie.
std::vector<Point> crowdedPoints(Random& random) {
    std::vector<Point> points(1 + random.below(60));
    for (Point& point : points)
        point = {1.0 * random.below(9), 1.0 * random.below(9)};
    return points;
}

double distanceToNeighbour(std::span<const Point> points, std::size_t from, std::size_t rank) {
    std::vector<double> distances;
    for (const Point& other : points)
        distances.push_back(distance(points[from], other));
    std::ranges::sort(distances);
    return distances[std::min(rank, points.size() - 1)];
}

TEST(Proximity, DistanceAndNearestEqualTheirDefinitions) {
    Random random(1);
    for (int trial = 0; trial < 100; ++trial) {
        const std::vector<Point> points = crowdedPoints(random);
        const double reach = trial % 4;
        ASSERT_EQ(neighboursWithin(points, reach).links(),
                  pairsWhere(points.size(), [&](auto a, auto b) { return distance(points[a], points[b]) <= reach; }));

        const std::size_t count = 1 + trial % 7;
        std::vector<double> reaches;
        double reachOfAll = 0;
        for (std::size_t point = 0; point < points.size(); ++point) {
            reaches.push_back(distanceToNeighbour(points, point, count));
            reachOfAll = std::max(reachOfAll, distanceToNeighbour(points, point, 1));
        }
        ASSERT_EQ(nearestNeighbours(points, count).links(), pairsWhere(points.size(), [&](auto a, auto b) {
                      return distance(points[a], points[b]) <= std::max(reaches[a], reaches[b]);
                  }));
        ASSERT_EQ(reachForAll(points), reachOfAll);
    }
}

bool isInCircle(Point a, Point b, Point c, Point p) {
    const Point u = a - p;
    const Point v = b - p;
    const Point w = c - p;
    return (dot(u, u) * cross(v, w) + dot(v, v) * cross(w, u) + dot(w, w) * cross(u, v)) * cross(b - a, c - a) > 0;
}

TEST(Delaunay, LinksThePairsOnAnEmptyCircle) {
    Random random(2);
    for (int trial = 0; trial < 20; ++trial) {
        std::vector<Point> points(3 + random.below(40));
        for (Point& point : points)
            point = {random.uniform(3e5, 3.1e5), random.uniform(5e6, 5.002e6)};
        points.push_back(points.front());
        const Links expected = pairsWhere(points.size(), [&](auto a, auto b) {
            return points[a] == points[b] || std::ranges::any_of(points, [&](Point c) {
                       const auto isInside = [&](Point p) { return isInCircle(points[a], points[b], c, p); };
                       return c != points[a] && c != points[b] && std::ranges::none_of(points, isInside);
                   });
        });
        ASSERT_EQ(delaunayNeighbours(points).links(), expected);
    }
}

TEST(Delaunay, TakesLinesGridsAndAlmostNothing) {
    using Points = std::vector<Point>;
    EXPECT_EQ(delaunayNeighbours(Points{{0, 0}, {6, 2}, {3, 1}, {std::nan(""), 1}, {9, 3}}).links(),
              (Links{{0, 2}, {1, 2}, {1, 4}}));
    EXPECT_EQ(delaunayNeighbours(Points{{0, 0}, {1, 0}, {0, 1}, {1, 1}}).links().size(), 5);
    EXPECT_EQ(delaunayNeighbours(Points{{4, 4}, {4, 4}}).links(), (Links{{0, 1}}));
    EXPECT_EQ(delaunayNeighbours(Points{{4, 4}}).size(), 1);
    EXPECT_EQ(delaunayNeighbours(Points{}).size(), 0);
}

TEST(Proximity, RefusesTooManyLinks) {
    std::vector<Point> points(30'000);
    EXPECT_THAT([&] { delaunayNeighbours(points); }, refuses("Points at one place"));
    Random random(3);
    for (Point& point : points)
        point = {random.uniform(0, 1000), random.uniform(0, 1000)};
    EXPECT_THAT([&] { neighboursWithin(points, 1400); }, refuses("A distance of 175 would work"));
    EXPECT_THAT([&] { nearestNeighbours(points, 20'000); }, refuses("at most 3333 nearest"));
    EXPECT_THROW(delaunayNeighbours(points, cancelledAt(0.05)), Cancelled);
}

TEST(Graph, FindsItsPiecesAndIslands) {
    const Graph graph(6, Links{{4, 1}, {1, 4}, {2, 2}, {0, 5}, {5, 3}});
    EXPECT_EQ(graph.linkCount(), 6);
    EXPECT_EQ(componentsOf(graph).count, 3);
    EXPECT_THAT(componentsOf(graph).componentOf, testing::ElementsAre(0, 1, 2, 0, 1, 0));
    EXPECT_THAT(islandsOf(graph), testing::ElementsAre(2));
}

TEST(Graph, OverPeriodsLinksEachAreaToItself) {
    const Graph areas(3, Links{{0, 1}});
    EXPECT_EQ(overPeriods(areas, 1), areas);
    EXPECT_EQ(overPeriods(areas, 3).links(),
              (Links{{0, 1}, {0, 3}, {1, 4}, {2, 5}, {3, 4}, {3, 6}, {4, 7}, {5, 8}, {6, 7}}));
    EXPECT_THAT([&] { overPeriods(areas, 100'000'000); }, refuses("fewer or longer periods"));
}

} // namespace
} // namespace clusterscope::test
