#include "methods/basic_sections/basic_sections.h"

#include "methods/shared/geometry/ellipse.h"
#include "methods/shared/geometry/enclosing_rectangle.h"
#include "methods/shared/indexes/section_network.h"
#include "tests/methods/shared/scenes.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

std::vector<Line> verticesOfSections(const Line& line, const SectionSettings& settings) {
    std::vector<Line> result;
    for (const BasicSection& section : basicSections({&line, 1}, settings))
        result.push_back(section.vertices);
    return result;
}

const Line bent{{0, 0}, {10, 0}, {10, 0}, {20, 1}, {20, 11}, {20, 30}};

TEST(BasicSections, EndWhereTheLineTurnsByTheAngle) {
    EXPECT_THAT(verticesOfSections(bent, {}),
                ElementsAre(Line{{0, 0}, {10, 0}, {20, 1}}, Line{{20, 1}, {20, 11}, {20, 30}}));
    EXPECT_EQ(verticesOfSections(bent, {.angle = 5}).size(), 3);
    EXPECT_EQ(verticesOfSections({{0, 0}, {1, 0}, {2, 1}}, {.angle = 45}).size(), 2);
    EXPECT_EQ(verticesOfSections({{0, 0}, {2, 0}, {1, 0}}, {}).size(), 2);
}

TEST(BasicSections, EndAtTheFirstVertexThatReachesTheLength) {
    EXPECT_THAT(verticesOfSections(bent, {.rule = SectionRule::Length, .length = 25}),
                ElementsAre(Line{{0, 0}, {10, 0}, {20, 1}, {20, 11}}, Line{{20, 11}, {20, 30}}));
}

TEST(BasicSections, EachSegmentLeavesOutThoseOfNoLength) {
    EXPECT_EQ(verticesOfSections(bent, {.rule = SectionRule::EachSegment}).size(), 4);
}

TEST(BasicSections, OrientationIsThatOfTheEndVertices) {
    const Line line{{0, 0}, {-4, 1}, {-5, 5}};
    const BasicSection section = basicSections({&line, 1}, {.angle = 90}).at(0);
    EXPECT_NEAR(bearingOfAxis(section.axis), 135, 1e-9);
    EXPECT_DOUBLE_EQ(section.length, 2 * std::sqrt(17));
}

TEST(BasicSections, AClosedLineIsNotCutWhereItHappensToStart) {
    EXPECT_EQ(verticesOfSections({{1, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}, {1, 0}}, {}).size(), 4);
}

TEST(BasicSections, ASmoothRingIsOneSectionAlongItsLongAxis) {
    const Line ring = Ellipse{{}, 200, 100, 30}.outline(400);
    const std::vector<BasicSection> sections = basicSections({&ring, 1}, {});
    ASSERT_EQ(sections.size(), 1);
    EXPECT_NEAR(bearingOfAxis(sections[0].axis), 30, 1);
}

TEST(BasicSections, RefusesNoLinesAndBadSettings) {
    EXPECT_THAT([] { verticesOfSections({{1, 1}, {1, 1}}, {}); }, refuses("no lines"));
    EXPECT_THAT([] { verticesOfSections(bent, {.angle = 0}); }, refuses("turning angle"));
    EXPECT_THAT([] { verticesOfSections(bent, {.rule = SectionRule::Length, .length = -1}); },
                refuses("greater than 0"));
}

TEST(LeastAreaRectangle, OfAnAcuteTriangleLiesAlongItsLongestSideHoweverItIsTurned) {
    for (int degrees = 0; degrees < 80; degrees += 7) {
        const EnclosingRectangle found =
            leastAreaRectangle(turned({{0, 0}, {100, 0}, {45, 70}}, degrees * radiansPerDegree));
        EXPECT_NEAR(bearingOfAxis(found.axis), 90 - degrees, 1e-6);
        EXPECT_NEAR(found.width, 70, 1e-6);
    }
}

TEST(LeastAreaRectangle, OfPointsInALineHasNoWidth) {
    const EnclosingRectangle found = leastAreaRectangle({{0, 0}, {6, 8}, {3, 4}, {0, 0}});
    EXPECT_NEAR(found.length, 10, 1e-12);
    EXPECT_NEAR(found.width, 0, 1e-12);
}

TEST(SectionNetwork, FindsTheNearestOfAllSegments) {
    const std::vector<BasicSection> sections = basicSections(riverSystem(), {.rule = SectionRule::EachSegment});
    const Region area(Box{-3000, -100, 1100, 2000});
    const SectionNetwork network(sections, area.bounds());
    for (const Point point : awkwardPattern(area, 5000, 1)) {
        double least = INFINITY;
        for (const BasicSection& section : sections)
            least = std::min(least, squaredDistance(point, Segment{section.vertices[0], section.vertices[1]}));
        EXPECT_NEAR(std::sqrt(network.nearest(point).squaredDistance), std::sqrt(least), 1e-6);
    }
}

TEST(SectionNetwork, OutsideABendTheOrderOfTheLinesDoesNotMatter) {
    std::vector<Line> lines{{{-10, 0}, {0, 0}}, {{0, 0}, {0, -10}}};
    for (std::uint32_t level = 0; level < 2; ++level, std::ranges::reverse(lines)) {
        const std::vector<BasicSection> sections = basicSections(lines, {});
        EXPECT_EQ(SectionNetwork(sections, {-10, -10, 10, 10}).nearest({1, 5}).section, level);
    }
}

} // namespace
} // namespace clusterscope::test
