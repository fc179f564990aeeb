#include "methods/shared/scan/windows/circles.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"

#include <map>

namespace clusterscope::test {
namespace {

using Circle = std::vector<std::uint32_t>;
constexpr double noLimit = std::numeric_limits<double>::infinity();

/// The windows about a centre, each with its areas in ascending order.
std::vector<Circle> circlesAbout(std::uint32_t centre, const Places& places, std::size_t areas, bool breaksDistanceTies,
                                 std::size_t most = 1000, double radius = noLimit) {
    const CircleMap map(places, areas, false);
    const CircleRules rules{
        std::vector<double>(areas, 1), {}, {noLimit, noLimit, most, map.reachOf(radius)}, breaksDistanceTies};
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
        for (const bool breaksDistanceTies : {false, true}) {
            const auto keyOf = [&](std::uint32_t area) {
                return std::pair(distance(places.gridPoints[centre], places.points[area]),
                                 breaksDistanceTies ? places.points[area] : Point());
            };
            for (const auto& [most, radius] : {std::pair{1000U, noLimit}, {3U, noLimit}, {1000U, 2.0}})
                EXPECT_EQ(circlesAbout(centre, places, 81, breaksDistanceTies, most, radius),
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

} // namespace
} // namespace clusterscope::test
