#include "methods/neighbours/neighbours.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/simulation/random.h"
#include "tests/methods/neighbours/pairs.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <numbers>

namespace clusterscope::test {
namespace {

using Areas = std::vector<MultiPolygon>;

MultiPolygon rectangle(double xMin, double yMin, double xMax, double yMax) {
    return {polygonOf({xMin, yMin, xMax, yMax})};
}

Links queen(const Areas& areas, double tolerance = 0) {
    return contiguousAreas(areas, Contiguity::Queen, tolerance).links();
}

Links rook(const Areas& areas, double tolerance = 0) {
    return contiguousAreas(areas, Contiguity::Rook, tolerance).links();
}

template <typename Move>
Areas withVerticesMoved(Areas areas, Move move) {
    for (MultiPolygon& area : areas)
        for (Polygon& polygon : area)
            for (Ring& ring : polygon) {
                std::ranges::transform(ring, ring.begin(), move);
                ring.back() = ring.front();
            }
    return areas;
}

/// Rectangles on whole numbers that tile a square, meeting in T-junctions and at corners.
Areas randomTiling(Random& random) {
    std::vector<Box> boxes{{0, 0, 12, 12}};
    for (int cut = 0; cut < 80; ++cut) {
        Box& box = boxes[random.below(static_cast<std::uint32_t>(boxes.size()))];
        Box rest = box;
        if (cut % 2 == 0 && box.width() > 1)
            box.xMax = rest.xMin = box.xMin + 1 + random.below(static_cast<std::uint32_t>(box.width() - 1));
        else if (box.height() > 1)
            box.yMax = rest.yMin = box.yMin + 1 + random.below(static_cast<std::uint32_t>(box.height() - 1));
        else
            continue;
        boxes.push_back(rest);
    }
    Areas areas;
    for (const Box& box : boxes)
        areas.push_back({polygonOf(box)});
    return areas;
}

/// Star-shaped polygons with up to 60 vertices, which cross, contain and miss one another.
Areas randomStars(Random& random, double spread) {
    Areas areas;
    for (int star = 0; star < 30; ++star) {
        const Point centre{random.uniform(0, spread), random.uniform(0, spread)};
        const double size = random.uniform(0.2, 4);
        Ring ring(5 + random.below(55));
        for (std::size_t vertex = 0; vertex + 1 < ring.size(); ++vertex) {
            const double angle =
                2 * std::numbers::pi * static_cast<double>(vertex) / static_cast<double>(ring.size() - 1);
            ring[vertex] = centre + Point{std::cos(angle), std::sin(angle)} * (size * random.uniform(0.5, 1));
        }
        ring.back() = ring.front();
        areas.push_back({{ring}});
    }
    return areas;
}

double geosDistance(const MultiPolygon& a, const MultiPolygon& b) {
    double gap = 0;
    GEOSDistance_r(geos::context(), geos::fromPolygons(a).get(), geos::fromPolygons(b).get(), &gap);
    return gap;
}

TEST(Contiguity, EqualsGeosOnTilingsWithTJunctionsHoweverTheyAreTurnedOrShaken) {
    Random random(1);
    for (int trial = 0; trial < 20; ++trial) {
        const Areas areas = randomTiling(random);
        const Links touching =
            pairsWhere(areas.size(), [&](auto a, auto b) { return geosDistance(areas[a], areas[b]) == 0; });
        const Links alongside = pairsWhere(areas.size(), [&](auto a, auto b) {
            return GEOSRelatePattern_r(geos::context(), geos::fromPolygons(areas[a]).get(),
                                       geos::fromPolygons(areas[b]).get(), "****1****") == 1;
        });
        const double angle = random.uniform(0, 7);
        const Areas turned = withVerticesMoved(areas, [&](Point p) {
            return Point{3e5 + dot(p, {std::cos(angle), -std::sin(angle)}),
                         5e6 + dot(p, {std::sin(angle), std::cos(angle)})};
        });
        const Areas shaken = withVerticesMoved(turned, [&](Point p) {
            return p + Point{random.uniform(-0.003, 0.003), random.uniform(-0.003, 0.003)};
        });
        for (const auto& [shapes, tolerance] : {std::pair(areas, 0.0), {turned, 0.0}, {shaken, 0.01}}) {
            ASSERT_EQ(queen(shapes, tolerance), touching);
            ASSERT_EQ(rook(shapes, tolerance), alongside);
        }
    }
}

TEST(Contiguity, EqualsGeosOnOverlappingPolygons) {
    Random random(2);
    for (int trial = 0; trial < 20; ++trial) {
        const Areas areas = randomStars(random, 20);
        const double tolerance = trial % 2 * 0.7;
        const Links near =
            pairsWhere(areas.size(), [&](auto a, auto b) { return geosDistance(areas[a], areas[b]) <= tolerance; });
        ASSERT_EQ(queen(areas, tolerance), near);
        if (tolerance == 0) {
            ASSERT_EQ(rook(areas), near);
        }
    }
}

TEST(Contiguity, ClosesASliverOnlyWithinTheTolerance) {
    const Areas areas{rectangle(0, 0, 10, 10), rectangle(10.5, 0, 20, 10)};
    EXPECT_EQ(queen(areas, 0.49), Links{});
    EXPECT_EQ(queen(areas, 0.5), (Links{{0, 1}}));
    EXPECT_EQ(rook(areas, 0.5), (Links{{0, 1}}));
}

TEST(Contiguity, TwoPointsOfContactAreNoCommonBoundary) {
    const Areas areas{rectangle(0, 0, 10, 10), {{{{10, 2}, {12, 5}, {10, 8}, {20, 5}, {10, 2}}}}};
    EXPECT_EQ(queen(areas), (Links{{0, 1}}));
    EXPECT_EQ(rook(areas), Links{});
}

TEST(Contiguity, TakesInvalidAndEmptyPolygons) {
    const MultiPolygon bowTie{{{{0, 0}, {10, 10}, {10, 0}, {0, 10}, {0, 0}}}};
    const MultiPolygon collapsed{{{{20, 5}, {30, 5}, {20, 5}}}};
    const Areas areas{bowTie,     rectangle(10, 0, 20, 10), {}, collapsed, rectangle(1, 4, 2, 5), rectangle(4, 1, 6, 2),
                      {Polygon{}}};
    EXPECT_EQ(queen(areas), (Links{{0, 1}, {0, 4}, {1, 3}}));
    EXPECT_EQ(rook(areas), (Links{{0, 1}, {0, 4}}));
    EXPECT_EQ(queen({}), Links{});
}

TEST(Contiguity, AnAreaInAHoleTouchesOnlyIfItReachesTheRim) {
    MultiPolygon frame = rectangle(0, 0, 10, 10);
    frame[0].push_back(polygonOf({2, 2, 8, 8})[0]);
    EXPECT_EQ(rook({frame, rectangle(2, 2, 4, 8), rectangle(5, 5, 6, 6)}), (Links{{0, 1}}));
}

TEST(Contiguity, RefusesAtOnceAToleranceThatSpansALargeMap) {
    Areas areas;
    for (int area = 0; area < 40'000; ++area)
        areas.push_back(rectangle(area, 0, area + 1, 1));
    EXPECT_THAT([&] { queen(areas, 1e6); }, refuses("no wider than the gaps"));
}

TEST(Contiguity, CanBeCancelled) {
    EXPECT_THROW(contiguousAreas(Areas(300, rectangle(0, 0, 1, 1)), Contiguity::Queen, 0, cancelledAt(0.1)), Cancelled);
}

TEST(Islands, JoinTheAreaWithTheNearestShore) {
    Random random(3);
    for (int trial = 0; trial < 10; ++trial) {
        const Areas areas = randomStars(random, 60);
        const Graph graph = contiguousAreas(areas);
        ASSERT_FALSE(islandsOf(graph).empty());
        Links expected = graph.links();
        for (const std::uint32_t island : islandsOf(graph)) {
            const auto gap = [&](const MultiPolygon& other) {
                return &other == &areas[island] ? 1e9 : geosDistance(areas[island], other);
            };
            expected.push_back(
                {island, static_cast<std::uint32_t>(std::ranges::min_element(areas, {}, gap) - areas.begin())});
        }
        ASSERT_EQ(withIslandsLinked(graph, areas).links(), Graph(areas.size(), expected).links());
    }
}

TEST(Islands, JoinAllThatAreEquallyNearAndNeedAShape) {
    const std::vector<Point> points{{0, 0}, {1, 0}, {0.5, 9}, {std::nan(""), 0}};
    EXPECT_EQ(withIslandsLinked(Graph(4, Links{{0, 1}}), points).links(), (Links{{0, 1}, {0, 2}, {1, 2}}));
    EXPECT_EQ(withIslandsLinked(Graph(1, {}), std::span(points).first(1)).linkCount(), 0);
}

using PublishedLinks = PublicData;

TEST_F(PublishedLinks, NorthCarolina) {
    const Areas counties = readDataset(dataPath("nc_sids.gpkg")).polygons;
    EXPECT_EQ(2 * queen(counties).size(), 490);
    EXPECT_EQ(2 * rook(counties).size(), 462);
}

TEST_F(PublishedLinks, UnitedStates) {
    const Areas counties = readDataset(dataPath("us_homicides.gpkg")).polygons;
    EXPECT_EQ(2 * queen(counties).size(), 18168);
    EXPECT_EQ(2 * rook(counties).size(), 17188);
}

} // namespace
} // namespace clusterscope::test
