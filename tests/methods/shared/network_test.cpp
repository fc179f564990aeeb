#include "methods/shared/geometry/segments.h"
#include "tests/methods/shared/streets.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

std::size_t piecesOf(const std::vector<Line>& lines, JoinRules rules = {}) {
    return LineNetwork(lines, rules).pieceLengths().size();
}

TEST(LineNetwork, JoinsAtSharedVerticesAndBridgesOtherCrossings) {
    // A street with a side street from its middle vertex, a ring on that, and a bridge over the street.
    const std::vector<Line> lines{{{0, 0}, {10, 0}, {10, 0}, {20, 0}},
                                  {{10, 0}, {10, 10}},
                                  {{10, 10}, {14, 10}, {14, 13}, {10, 10}},
                                  {{5, -5}, {5, 5}}};
    const std::vector<Point> places{{2, 1}, {18, -2}, {15, 12}, {5.5, 4}, {3, 0}};
    for (const bool splits : {false, true}) {
        const LineNetwork network(lines, {.splitsCrossings = splits});
        const RoadGraph graph = graphThrough(network, spotsOf(network, places));
        std::vector<double> distances(places.size(), -1);
        ShortestPaths paths;
        paths.start(graph, 0);
        while (const ShortestPaths::Reached* reached = paths.next())
            if (reached->node < places.size())
                distances[reached->node] = reached->distance;
        EXPECT_THAT(distances, Pointwise(DoubleNear(1e-12), {0.0, 16.0, 24.0, splits ? 7.0 : -1.0, 1.0}));
        EXPECT_EQ(NetworkSearch(network).gaps().bridges.size(), splits ? 0 : 1);
        EXPECT_DOUBLE_EQ(network.length(), 52);
    }
    EXPECT_THAT([&] { piecesOf({{{1, 1}, {1, 1}}}); }, refuses("no line with a length"));
}

TEST(LineNetwork, JoinsLinesThatNearlyMeetAndTellsOfThoseThatItDoesNot) {
    // One ends near the street's end, and one near its middle.
    const std::vector<Line> lines{{{0, 0}, {100, 0}}, {{100.5, 0}, {200, 0}}, {{50, 0.3}, {50, 100}}};
    const LineNetwork apart(lines, {});
    const NetworkGaps gaps = NetworkSearch(apart).gaps();
    EXPECT_EQ(gaps.deadEnds, 6U);
    ASSERT_EQ(gaps.nearMisses.size(), 3U);
    for (const NetworkGaps::NearMiss& miss : gaps.nearMisses) {
        EXPECT_EQ(miss.isAtVertex, miss.place.y == 0);
        EXPECT_DOUBLE_EQ(miss.gap, miss.isAtVertex ? 0.5 : 0.3);
    }
    EXPECT_EQ(piecesOf({{{7e5, 4e6}, {7e5, 4e6 + 9}}, {{7e5, 4e6 + 9 + 2e-9}, {7e5, 4e6 + 20}}}), 1U);
    EXPECT_EQ(piecesOf(lines, {0.4}), 3U);
    EXPECT_EQ(piecesOf(lines, {0.5}), 2U);
    const LineNetwork whole(lines, {0.5, true});
    EXPECT_EQ(whole.pieceLengths().size(), 1U);
    EXPECT_TRUE(NetworkSearch(whole).gaps().nearMisses.empty());
}

TEST(LineNetwork, AToleranceDoesNotShrinkAFinelyDrawnLine) {
    std::vector<Line> pieces;
    for (double x = 0; pieces.size() < 1000; ++x)
        pieces.push_back({{x, 0}, {x + 1, 0}});
    const LineNetwork network(pieces, {5});
    EXPECT_DOUBLE_EQ(network.length(), 1000);
    EXPECT_EQ(network.pieceLengths().size(), 1U);
    EXPECT_EQ(network.repeatedSegments(), 0U);
}

TEST(LineNetwork, AToleranceMendsJitteredStreets) {
    std::vector<Line> lines = awkwardStreets(12, 4);
    const LineNetwork clean(lines, {});
    Random random(2);
    for (Line& line : lines)
        for (Point& vertex : line)
            vertex = vertex + Point{random.uniform(-0.3, 0.3), random.uniform(-0.3, 0.3)};
    const LineNetwork mended(lines, {1});
    EXPECT_GT(piecesOf(lines), 200U);
    EXPECT_EQ(mended.links().size(), clean.links().size());
    EXPECT_EQ(mended.pieceLengths().size(), clean.pieceLengths().size());
    EXPECT_NEAR(mended.length(), clean.length(), 1e-3 * clean.length());
}

TEST(LineNetwork, CountsRepeatedAndOverlappingLinesOnce) {
    const LineNetwork twice(std::vector<Line>{{{0, 0}, {5, 0}, {9, 0}}, {{9, 0}, {5, 0}}}, {});
    EXPECT_EQ(twice.length(), 9);
    EXPECT_EQ(twice.repeatedSegments(), 1U);
    EXPECT_EQ(LineNetwork(std::vector<Line>{{{0, 0}, {9, 0}}, {{4, 0}, {6, 0}, {12, 0}}}, {0, true}).length(), 12);
}

TEST(LineNetwork, ThreeLinesThroughOnePlaceMakeOneJunction) {
    const Point at{500'000.1, 3'800'000.7};
    std::vector<Line> lines;
    for (const Point arm : {Point{3, 7}, {-11, 2}, {5, -1}})
        lines.push_back({at - arm * 1.3, at + arm});
    EXPECT_EQ(LineNetwork(lines, {0, true}).links().size(), 6U);
}

TEST(LineNetwork, TakesEachPointToItsNearestLine) {
    Random random(3);
    const auto anywhere = [&] { return Point{1.0 * random.below(40), random.uniform(0, 40)}; };
    std::vector<Line> lines(30);
    std::ranges::generate(lines, [&] { return Line{anywhere(), anywhere()}; });
    std::vector<Point> places(200);
    std::ranges::generate(places, anywhere);
    const LineNetwork network(lines, {});
    const std::vector<SnappedPoint> snapped = NetworkSearch(network).snap(places);
    for (std::size_t place = 0; place < places.size(); ++place) {
        double nearest = std::numeric_limits<double>::infinity();
        for (const Line& line : lines)
            nearest = std::min(nearest, squaredDistance(places[place], Segment{line[0], line[1]}));
        EXPECT_NEAR(snapped[place].moved, std::sqrt(nearest), 1e-9);
    }
}

TEST(LineNetwork, LinesAreClippedToAnAreaWithAHole) {
    const Point corner{patternSquare.xMin, patternSquare.yMin};
    const std::vector<Line> lines{{corner + Point{-50, 300}, corner + Point{100, 300}, corner + Point{450, 300}},
                                  {corner - Point{9, 9}, corner - Point{5, 1}}};
    const ClippedLines clipped = clipLines(lines, awkwardRegion());
    ASSERT_THAT(clipped.lines, testing::ElementsAre(0, 0));
    EXPECT_NEAR(lengthOf(clipped.parts[0]), 200, 1e-9);
    EXPECT_NEAR(lengthOf(clipped.parts[1]), 50, 1e-9);
}

} // namespace
} // namespace clusterscope::test
