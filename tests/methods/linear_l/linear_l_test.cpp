#include "methods/linear_l/linear_l.h"

#include "methods/basic_sections/basic_sections.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/null_models/line_buffer.h"
#include "tests/methods/linear_l/plain_linear_l.h"
#include "tests/methods/shared/patterns.h"
#include "tests/methods/shared/scenes.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

constexpr double wholeArea = 5000;

class AlongRivers : public testing::Test {
protected:
    /// Narrow clusters, 120 long, that lie along a gently winding stream or across it. They keep apart, because two
    /// that fell side by side would make a third, of another shape.
    static std::vector<Point> planted(bool across, std::uint64_t seed) {
        Random random(seed, 1'000'000);
        std::vector<Point> points;
        for (int cluster = 0; cluster < 12; ++cluster) {
            const Point parent{125 + 250 * cluster + random.uniform(-15, 15), random.uniform(-100, 100)};
            for (int child = 0; child < 10; ++child) {
                const Point offset{random.uniform(-60, 60), 2 * random.normal()};
                points.push_back(besideStream(parent + (across ? Point{offset.y, offset.x} : offset)));
            }
        }
        return points;
    }
    /// From x along the stream and y to its left.
    static Point besideStream(Point place) {
        const double slope = std::cos(place.x / 400);
        return Point{place.x, 400 * std::sin(place.x / 400)} + Point{-slope, 1} * (place.y / std::hypot(1, slope));
    }

    Region area = lakeAndIsland();
    Region square{Box{0, 0, 1000, 1000}};
    std::vector<BasicSection> sections = basicSections(riverSystem(), {});
    SectionNetwork network{sections, square.bounds()};
};

TEST_F(AlongRivers, CountsEqualThePlainVersionUnderEachSectionRule) {
    const std::vector<Point> points = awkwardPattern(area, 90, 1);
    const EllipseFamily family{DistanceSteps(380, 19).distances(), {0, 30, 100}, {0, 0.5, 0.9, 0.99}};
    for (const SectionRule rule : {SectionRule::TurningAngle, SectionRule::Length, SectionRule::EachSegment}) {
        sections = basicSections(riverSystem(), {rule});
        EXPECT_THAT(linearL(points, sections, area, {wholeArea, family, false, noSimulations}).k,
                    testing::Pointwise(WithinRelative(1e-12), plainLinearK(points, sections, area, family, false)));
    }
}

TEST_F(AlongRivers, EdgeWeightsEqualThoseOfGeos) {
    const EllipseFamily family{{90, 420}, {0, 60}, {0.3, 0.95}};
    for (const Region& region : {area, coast(150)}) {
        const std::vector<Point> points = awkwardPattern(region, 60, 2);
        EXPECT_THAT(linearL(points, sections, region, {wholeArea, family, true, noSimulations}).k,
                    testing::Pointwise(WithinRelative(5e-5), plainLinearK(points, sections, region, family, true)));
    }
}

TEST_F(AlongRivers, SimulatedPatternsAreMeasuredLikeObservedOnes) {
    const LinearK k(network, area, {DistanceSteps(300, 15).distances()}, true);
    const PointNull null = uniformNearLines(network, area, 120);
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
        Random random(seed);
        const Replicate pattern = null.draw(200, random, {});
        EXPECT_THAT(k.ofSimulated(pattern.points, pattern.nearestSections, {}),
                    testing::Pointwise(WithinRelative(1e-5), k.ofObserved(pattern.points, {})));
    }
}

TEST_F(AlongRivers, DoesNotChangeWhenTheMapIsTurnedOrTheLinesReordered) {
    const std::vector<Point> points = awkwardPattern(area, 300, 3);
    const LinearSettings settings{.ellipses{DistanceSteps(300, 15).distances()}, .simulation = noSimulations};
    const LinearCurves expected = linearL(points, sections, area, settings);
    for (const double turn : {0.4, 2.0, 4.5}) {
        MultiPolygon polygons = area.polygons();
        for (Polygon& polygon : polygons)
            for (Ring& ring : polygon)
                ring = turned(ring, turn);
        std::vector<Line> lines = riverSystem();
        for (Line& line : lines)
            line = turned({line.rbegin(), line.rend()}, turn);
        std::ranges::reverse(lines);
        const LinearCurves found = linearL(turned(points, turn), basicSections(lines, {}), Region(polygons), settings);
        EXPECT_EQ(found.used, expected.used);
        EXPECT_THAT(found.k, testing::Pointwise(WithinRelative(1e-6), expected.k));
    }
}

TEST_F(AlongRivers, AveragesAboutZeroOnUniformPoints) {
    Random random(1, 1000);
    const std::vector<Point> points = area.randomPoints(500, random);
    LinearSettings settings{wholeArea, {{50, 100, 200, 300}}, true, {.count = 200}};
    EXPECT_THAT(linearL(points, sections, area, settings).envelope->mean, testing::Each(testing::DoubleNear(0, 0.5)));
    settings.edgeCorrection = false;
    EXPECT_LT(linearL(points, sections, area, settings).envelope->mean.back(), -10);
}

TEST_F(AlongRivers, HoldsItsFalseAlarmRates) {
    // The null is drawn here by plain rejection, so the test also shows that data and simulations share one buffer.
    const std::vector<BasicSection> river = basicSections(std::vector{riverSystem()[0], riverSystem()[2]}, {});
    const Region corner(Box{200, 50, 600, 500});
    int global = 0;
    int bonferroni = 0;
    const int trials = 1000;
    for (std::uint64_t trial = 0; trial < trials; ++trial) {
        Random random(trial, 1000);
        const LinearSettings settings{40, {{150}, {0, 90}, {0.9}}, true, {.count = 79, .seed = trial}};
        const LinearCurves found = linearL(corner.randomPoints(80, random), river, corner, settings);
        ASSERT_TRUE(found.bonferroniResolved);
        global += found.envelope->pValue <= 0.05;
        bonferroni += found.verdict(0) != Departure::None || found.verdict(1) != Departure::None;
    }
    EXPECT_THAT(global, withinBinomialError(trials));
    EXPECT_THAT(bonferroni, testing::AllOf(testing::Gt(0), testing::Le(trials / 20 + 20)));
}

TEST_F(AlongRivers, FindsTheDirectionAndShapeOfPlantedClusters) {
    Line stream;
    for (int step = 0; step <= 60; ++step)
        stream.push_back(besideStream({50.0 * step, 0}));
    sections = basicSections({&stream, 1}, {.rule = SectionRule::Length});
    const Region valley(Box{-200, -600, 3200, 600});
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const bool across = seed % 2 == 1;
        const LinearSettings settings{170, {{50, 100, 150, 200}}, true, {.count = 1999}};
        const LinearCurves found = linearL(planted(across, seed), sections, valley, settings);
        EXPECT_LE(found.envelope->pValue, 0.01);
        EXPECT_EQ(found.ellipses[found.strongest].angle, across ? 90 : 0);
        EXPECT_EQ(found.ellipses[found.strongest].eccentricity, 0.9);
        EXPECT_EQ(found.verdict(found.strongest), Departure::Above);
        EXPECT_TRUE(found.bonferroniResolved);
    }
}

TEST_F(AlongRivers, TheDefaultBufferHolds95PercentOfThePoints) {
    Random random(5);
    const std::vector<Point> points = area.randomPoints(200, random);
    const LinearCurves found = linearL(points, sections, area, {.simulation = noSimulations});
    ASSERT_EQ(found.used.size(), 190);
    double farthest = 0;
    for (const std::size_t row : found.used)
        farthest = std::max(farthest, plainDistanceToLines(points[row], sections));
    EXPECT_NEAR(found.buffer, farthest, 1e-9);
    EXPECT_EQ(found.ellipses.size(), 180);
    EXPECT_EQ(found.ellipses.lengths.back(), 187.5);
}

TEST_F(AlongRivers, TheNullIsUniformInTheBuffer) {
    for (const double width : {0.5, 50.0}) {
        Random random(2);
        const std::vector<Point> points = uniformNearLines(network, area, width).draw(5000, random, {}).points;
        for (const Point point : points) {
            ASSERT_TRUE(area.contains(point));
            ASSERT_LE(plainDistanceToLines(point, sections), width);
        }
        const auto areaWithin = [&](double radius) {
            MultiPolygon strips;
            for (const Line& river : riverSystem()) {
                const auto strip = geos::own(GEOSBuffer_r(geos::context(), geos::fromLine(river).get(), radius, 32));
                strips.push_back(geos::polygonsOf(strip.get()).front());
            }
            const auto buffer = geos::unionOf(strips);
            const auto whole = geos::fromPolygons(area.polygons());
            return geos::areaOf(geos::own(GEOSIntersection_r(geos::context(), buffer.get(), whole.get())).get());
        };
        for (const double inner : {0.5 * width, 0.95 * width}) {
            const auto isInner = [&](Point point) { return plainDistanceToLines(point, sections) <= inner; };
            EXPECT_THAT(std::ranges::count_if(points, isInner),
                        withinBinomialError(5000, areaWithin(inner) / areaWithin(width)));
        }
    }
}

TEST_F(AlongRivers, IsTheSameOnAnyThreadCountAndInstructionSet) {
    const std::vector<Point> points = awkwardPattern(area, 300, 4);
    const auto run = [&] {
        const LinearCurves found = linearL(points, sections, area, {.simulation{.count = 5}});
        return std::tuple(found.k, found.envelope->mean, found.envelope->pValue);
    };
    const auto expected = run();
    withThreads(1, [&] { EXPECT_EQ(run(), expected); });
    onEveryInstructionSet([&] { EXPECT_EQ(run(), expected); });
}

TEST_F(AlongRivers, CoincidentPointsAreInEveryEllipse) {
    const std::vector<Point> points(100'000, {500, 500});
    EXPECT_THAT(linearL(points, sections, square, {.simulation = noSimulations}).k,
                testing::Each(testing::DoubleNear(1e6 * 0.99999, 1e-3)));
}

TEST_F(AlongRivers, RefusesWhatCannotBeAnswered) {
    const std::vector<Point> points{{900, 450}, {600, 450}};
    const auto run = [&](const LinearSettings& settings) {
        return [=, this] { linearL(points, sections, area, settings); };
    };
    EXPECT_THAT(run({.buffer = 1}), refuses("No point lies within the buffer"));
    EXPECT_THAT(run({.buffer = -1}), refuses("greater than 0"));
    EXPECT_THAT(run({.ellipses{.eccentricities{1}}}), refuses("eccentricity"));
    EXPECT_THAT(run({.ellipses{.eccentricities{-0.1}}}), refuses("eccentricity"));
    EXPECT_THAT(run({.ellipses{.lengths{100, 2000}}}), refuses("larger than the study area"));
    EXPECT_THAT([&] { linearL(sections[3].vertices, sections, square, {}); }, refuses("too thin"));
    EXPECT_THROW(linearL(points, sections, area, {}, cancelledAt(0.1)), Cancelled);
}

TEST(LinearL, AnglesRunClockwiseAndTheOutlineIsOutside) {
    const std::vector<BasicSection> north = basicSections(std::vector<Line>{{{0, -50}, {0, 50}}}, {});
    const Region area(Box{-50, -50, 50, 50});
    const std::vector<Point> points{{0, 0}, {3, 4}};
    const LinearCurves found =
        linearL(points, north, area, {9, {{10, 11}, {45, -45, 225}, {0, 0.9}}, false, noSimulations});
    EXPECT_THAT(found.ellipses.angles, testing::ElementsAre(45, 135));
    EXPECT_THAT(found.k, testing::ElementsAre(0, 5000, 0, 5000, 0, 5000, 0, 0));
    EXPECT_NEAR(found.l[3], std::sqrt(5000 / (std::numbers::pi * std::sqrt(0.19))) - 5.5, 1e-9);
    EXPECT_THAT(found.circularL, testing::ElementsAre(found.l[0], found.l[1]));
    EXPECT_EQ(found.strongest, 3);
    EXPECT_NEAR(found.strongestEllipses[1].bearing, 45, 1e-9);
    EXPECT_NEAR(found.strongestEllipses[1].minor, 5.5 * std::sqrt(0.19), 1e-9);
}

} // namespace
} // namespace clusterscope::test
