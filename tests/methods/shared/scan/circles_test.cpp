#include "methods/shared/graphs/roads.h"
#include "methods/shared/scan/windows/circles.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"

#include <map>

namespace clusterscope::test {
namespace {

using Circle = std::vector<std::uint32_t>;
constexpr double noLimit = std::numeric_limits<double>::infinity();

/// The windows about a centre, each with its areas in ascending order.
std::vector<Circle> circlesAbout(std::uint32_t centre, const Places& places, std::size_t areas, bool partsTies,
                                 std::size_t most = 1000, double radius = noLimit) {
    const CircleMap map(places, areas, false);
    const CircleRules rules{
        std::vector<double>(areas, 1), {}, {noLimit, noLimit, most, map.reachOf(radius)}, partsTies};
    CircleGrower grower(map, rules);
    std::vector<WindowStep> steps;
    grower.grow(centre, {}, steps);
    std::vector<Circle> circles;
    Circle grown;
    for (std::size_t step = 0; step < steps.size(); ++step) {
        grown.insert(std::ranges::upper_bound(grown, steps[step].area()), steps[step].area());
        if (!steps[step].isJudged())
            continue;
        EXPECT_THAT(CircleGrower(map, rules).areasOf(centre, {}, step + 1, grower.reachAt(step)),
                    testing::UnorderedElementsAreArray(grown));
        circles.push_back(grown);
    }
    return circles;
}

/// For each distinct key up to the limits, the areas whose key is no greater.
template <typename KeyOf>
std::vector<Circle> plainCircles(std::size_t areas, const KeyOf& keyOf, std::size_t most, double radius) {
    std::map<decltype(keyOf(0)), Circle> byKey;
    for (std::uint32_t edge = 0; edge < areas; ++edge)
        for (std::uint32_t area = 0, known = byKey.contains(keyOf(edge)); area < areas && known == 0; ++area)
            if (keyOf(area) <= keyOf(edge))
                byKey[keyOf(edge)].push_back(area);
    std::vector<Circle> circles;
    for (const auto& [key, circle] : byKey)
        if (circle.size() <= most && key.first <= radius && key.first < noLimit)
            circles.push_back(circle);
    return circles;
}

TEST(Circles, AboutAGridTakeTiesTogetherOrOneAtATime) {
    Random random(1);
    Places places = awkwardMap(9, 1, 1, random).places;
    places.gridPoints = {{2, 2}, {3.5, 4}, {-3, 20}};
    for (std::uint32_t centre = 0; centre < 3; ++centre) {
        for (const bool partsTies : {false, true}) {
            const auto keyOf = [&](std::uint32_t area) {
                return std::pair(distance(places.gridPoints[centre], places.points[area]),
                                 partsTies ? places.points[area] : Point());
            };
            for (const auto& [most, radius] : {std::pair{1000U, noLimit}, {3U, noLimit}, {1000U, 2.0}})
                EXPECT_EQ(circlesAbout(centre, places, 81, partsTies, most, radius),
                          plainCircles(81, keyOf, most, radius));
        }
    }
}

TEST(Circles, AlongANetworkFollowTheShortestPaths) {
    constexpr std::size_t nodes = 30;
    constexpr std::size_t areas = 20;
    Random random(2);
    std::vector<RoadGraph::Link> links;
    std::vector apart(nodes, std::vector(nodes, noLimit));
    for (int index = 0; index < 34; ++index) {
        const RoadGraph::Link link =
            links.emplace_back(RoadGraph::Link{random.below(nodes), random.below(nodes), 1.0 * random.below(5)});
        apart[link.from][link.to] = apart[link.to][link.from] = std::min(apart[link.from][link.to], link.length);
    }
    for (std::size_t via = 0; via < nodes; ++via) {
        apart[via][via] = 0;
        for (std::size_t from = 0; from < nodes; ++from)
            for (std::size_t to = 0; to < nodes; ++to)
                apart[from][to] = std::min(apart[from][to], apart[from][via] + apart[via][to]);
    }
    const Places places{.network = std::make_shared<const RoadGraph>(nodes, links)};
    for (std::uint32_t centre = 0; centre < areas; ++centre) {
        const auto keyOf = [&](std::uint32_t area) { return std::pair(apart[centre][area], 0); };
        for (const auto& [most, radius] : {std::pair{1000U, noLimit}, {4U, noLimit}, {1000U, 5.0}})
            EXPECT_EQ(circlesAbout(centre, places, areas, false, most, radius),
                      plainCircles(areas, keyOf, most, radius));
    }
}

TEST(Circles, OfAListAreItsBeginnings) {
    EXPECT_EQ(circlesAbout(0, {.neighbourLists = {{3, 0, 2}}}, 4, true), (std::vector<Circle>{{3}, {0, 3}, {0, 2, 3}}));
}

TEST(Roads, JoinAtSharedVerticesAndBridgeOtherCrossings) {
    // A street with a side street from its middle vertex, a ring on that, and a bridge over the street.
    const std::vector<Line> lines{{{0, 0}, {10, 0}, {10, 0}, {20, 0}},
                                  {{10, 0}, {10, 10}},
                                  {{10, 10}, {14, 10}, {14, 13}, {10, 10}},
                                  {{5, -5}, {5, 5}}};
    const std::vector<Point> places{{2, 1}, {18, -2}, {15, 12}, {5.5, 4}, {3, 0}};
    const PlacesOnRoads placed = placeOnRoads(places, lines);
    EXPECT_THAT(placed.moved, testing::Pointwise(testing::DoubleNear(1e-12), {1.0, 2.0, 1.0, 0.5, 0.0}));
    std::vector<double> distances(places.size(), -1);
    ShortestPaths paths;
    paths.start(placed.graph, 0);
    while (const ShortestPaths::Reached* reached = paths.next())
        if (reached->node < places.size())
            distances[reached->node] = reached->distance;
    EXPECT_THAT(distances, testing::Pointwise(testing::DoubleNear(1e-12), {0.0, 16.0, 24.0, -1.0, 1.0}));
    EXPECT_EQ(std::ranges::count(placed.pieces, placed.pieces[0]), 4);
    EXPECT_THAT([&] { placeOnRoads(places, std::vector<Line>{{{1, 1}, {1, 1}}}); }, refuses("no line with a length"));
}

TEST(Roads, TakeEachPlaceToItsNearestLine) {
    Random random(3);
    const auto anywhere = [&] { return Point{1.0 * random.below(40), random.uniform(0, 40)}; };
    std::vector<Line> lines(30);
    std::ranges::generate(lines, [&] { return Line{anywhere(), anywhere()}; });
    std::vector<Point> places(200);
    std::ranges::generate(places, anywhere);
    const PlacesOnRoads placed = placeOnRoads(places, lines);
    for (std::size_t place = 0; place < places.size(); ++place) {
        double nearest = noLimit;
        for (const Line& line : lines) {
            const Point along = line[1] - line[0];
            const Point off = places[place] - line[0];
            const bool isBeside = dot(off, along) > 0 && dot(off, along) < dot(along, along);
            nearest = std::min({nearest, distance(places[place], line[0]), distance(places[place], line[1]),
                                isBeside ? std::abs(cross(off, along)) / distance(line[0], line[1]) : noLimit});
        }
        EXPECT_NEAR(placed.moved[place], nearest, 1e-9);
    }
}

} // namespace
} // namespace clusterscope::test
