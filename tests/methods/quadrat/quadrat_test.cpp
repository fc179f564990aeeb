#include "methods/quadrat/quadrat.h"

#include "methods/shared/geometry/geos.h"
#include "tests/methods/shared/patterns.h"

#include <numeric>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

QuadratTest testEqualCells(const std::vector<std::int64_t>& counts) {
    const Region area(patternSquare);
    return testQuadrats(QuadratGrid::withDivisions(area, {static_cast<int>(counts.size()), 1}), counts, noSimulations);
}

/// frequencies[i] cells with i points.
std::vector<std::int64_t> countsWithFrequencies(const std::vector<int>& frequencies) {
    std::vector<std::int64_t> counts;
    for (int count = 0; count < std::ssize(frequencies); ++count)
        counts.insert(counts.end(), frequencies[count], count);
    return counts;
}

} // namespace

TEST(Quadrat, ReproducesTheLecturesRatios) {
    const QuadratTest random = testEqualCells({3, 1, 5, 0, 2, 1, 1, 3, 3, 1});
    const QuadratTest uniform = testEqualCells(std::vector<std::int64_t>(10, 2));
    const QuadratTest clustered = testEqualCells({0, 0, 0, 0, 10, 10, 0, 0, 0, 0});
    EXPECT_NEAR(random.vmr, 1.111, 5e-4);
    EXPECT_EQ(uniform.vmr, 0);
    EXPECT_NEAR(clustered.vmr, 8.889, 5e-4);
    EXPECT_EQ(random.pattern, QuadratPattern::Random);
    EXPECT_EQ(uniform.pattern, QuadratPattern::Dispersed);
    EXPECT_EQ(clustered.pattern, QuadratPattern::Clustered);
    // From R: pchisq(10, 9) and 2 * pt(-(1 / 9) / sqrt(2 / 9), 9).
    EXPECT_NEAR(random.pDispersed, 0.6495148, 1e-7);
    EXPECT_NEAR(random.pValue, 2 * (1 - 0.6495148), 1e-6);
    EXPECT_NEAR(random.tPValue, 0.8189398, 1e-7);
    EXPECT_TRUE(std::isnan(random.monteCarloP));
}

TEST(Quadrat, ReproducesTheLecturesTTest) {
    const QuadratTest test = testEqualCells(countsWithFrequencies({87, 9, 1, 2, 1}));
    EXPECT_NEAR(test.vmr, 2.0486, 5e-5);
    EXPECT_NEAR(test.t, 7.377, 5e-4);
}

TEST(Quadrat, PoolsTheLecturesFrequencies) {
    const FrequencyTest test = testFrequencies(countsWithFrequencies({13, 5, 2, 1, 2, 0, 2}));
    ASSERT_EQ(test.classes.size(), 3U);
    EXPECT_NEAR(test.classes[0].expected, 6.95, 0.005);
    EXPECT_NEAR(test.classes[1].expected, 8.90, 0.005);
    EXPECT_NEAR(test.classes[2].expected, 9.15, 0.005);
    EXPECT_EQ(test.classes[2].observed, 7);
    EXPECT_NEAR(test.chiSquare, 7.477, 5e-4);
    EXPECT_EQ(test.degreesOfFreedom(), 1);
}

TEST(Quadrat, PoolsBothEndsOrGivesUp) {
    const FrequencyTest test = testFrequencies(std::vector<std::int64_t>(169, 25));
    double expected = 0;
    for (const FrequencyTest::Class& each : test.classes) {
        EXPECT_GE(each.expected, 5);
        expected += each.expected;
    }
    EXPECT_NEAR(expected, 169, 1e-9);
    EXPECT_GT(test.classes.front().to, 10);
    for (const std::int64_t count : {0, 2, 5'000'000})
        EXPECT_TRUE(std::isnan(testFrequencies(std::vector(10, count)).chiSquare));
}

TEST(Quadrat, HandlesAPerfectlyEvenPatternInManyCells) {
    EXPECT_EQ(testEqualCells(std::vector<std::int64_t>(20'000, 3)).pDispersed, 0);
}

TEST(Quadrat, ClipsCellsAsGeosDoes) {
    const Region area = awkwardRegion();
    for (const double size : {37.0, 100.0, 640.0}) {
        const QuadratGrid grid = QuadratGrid::withCellSize(area, size);
        const std::vector<MultiPolygon> shapes = grid.shapes();
        double total = 0;
        for (std::size_t cell = 0; cell < shapes.size(); ++cell) {
            const double clipped = geos::areaOf(geos::fromPolygons(shapes[cell]).get());
            EXPECT_GT(clipped, 0);
            EXPECT_NEAR(grid.cells()[cell].coverage, clipped / (size * size), 1e-9);
            total += clipped;
        }
        EXPECT_NEAR(total, area.area(), 1e-4);
    }
}

TEST(Quadrat, PutsEveryPointInOneCellThatTouchesIt) {
    const Region area = awkwardRegion();
    const QuadratGrid grid = QuadratGrid::withCellSize(area, 100);
    const std::vector<MultiPolygon> shapes = grid.shapes();
    for (double x = patternSquare.xMin; x <= patternSquare.xMax; x += 50) {
        for (double y = patternSquare.yMin; y <= patternSquare.yMax; y += 50) {
            if (!area.contains({x, y}))
                continue;
            const std::vector<std::int64_t> counts = grid.count(std::vector{Point{x, y}});
            ASSERT_EQ(std::ranges::count(counts, 1), 1);
            EXPECT_TRUE(boundsOf(shapes[std::ranges::find(counts, 1) - counts.begin()]).contains({x, y}));
        }
    }
    const Region box(Box{0, 0, 2, 2});
    const std::vector<Point> onEdges{{0, 0}, {1, 0}, {1, 1}, {2, 2}, {0, 2}};
    EXPECT_THAT(QuadratGrid::withCellSize(box, 1).count(onEdges), ElementsAre(1, 1, 1, 2));
}

TEST(Quadrat, ChoosesCellsThatExpectTwoPoints) {
    const Region area(Box{0, 0, 200, 100});
    EXPECT_EQ(QuadratGrid::automatic(area, 400).size().columns, 20);
    EXPECT_EQ(QuadratGrid::automatic(area, 400).size().rows, 10);
    EXPECT_EQ(QuadratGrid::automatic(area, 2).cells().size(), 6U);
    EXPECT_LT(QuadratGrid::automatic(area, 10'000'000).cells().size(), 10'100U);
}

TEST(Quadrat, RefusesUselessGrids) {
    const Region area(patternSquare);
    EXPECT_THAT([&] { QuadratGrid::withCellSize(area, 1000); }, refuses("at least two"));
    EXPECT_THAT([&] { QuadratGrid::withCellSize(area, 0.01); }, refuses("Use a cell size of 0.5 or more"));
    EXPECT_THAT(([&] { QuadratGrid::withDivisions(area, {100'000, 100'000}); }), refuses("over the limit"));
    EXPECT_THAT(([] { testEqualCells({1, 0}); }), refuses("at least 2 points"));
}

TEST(Quadrat, SaysWhenTheChiSquareDistributionIsDoubtful) {
    EXPECT_FALSE(testEqualCells(std::vector<std::int64_t>(50, 2)).isSparse());
    EXPECT_TRUE(testEqualCells(countsWithFrequencies({87, 9, 1, 2, 1})).isSparse());
    const Region area(patternSquare);
    const QuadratGrid slivers = QuadratGrid::withCellSize(area, 249.9);
    EXPECT_TRUE(testQuadrats(slivers, slivers.count(awkwardPattern(500, 1)), noSimulations).isSparse());
}

TEST(Quadrat, SimulatesAsPlacingPointsWould) {
    const Region area = awkwardRegion();
    // Dealt out, drawn as binomials, and with no whole cell.
    for (const auto& [size, points] : {std::pair{100.0, 150}, {200.0, 600}, {500.0, 100}}) {
        const QuadratGrid grid = QuadratGrid::withCellSize(area, size);
        Random random(9);
        const auto place = [&, count = points] { return grid.count(area.randomPoints(count, random)); };
        std::vector<double> simulated = testQuadrats(grid, place(), {4000}).simulated;
        std::ranges::sort(simulated);
        int belowMedian = 0;
        int inTopTwentieth = 0;
        for (int trial = 0; trial < 400; ++trial) {
            const double statistic = testQuadrats(grid, place(), noSimulations).chiSquare;
            belowMedian += statistic < simulated[2000];
            inTopTwentieth += statistic > simulated[3800];
        }
        EXPECT_THAT(belowMedian, withinBinomialError(400, 0.5));
        EXPECT_THAT(inTopTwentieth, withinBinomialError(400));
    }
}

TEST(Quadrat, HoldsItsFalseAlarmRate) {
    const Region area = awkwardRegion();
    const QuadratGrid grid = QuadratGrid::withCellSize(area, 100);
    constexpr int trials = 1000;
    std::array<int, 4> alarms{};
    for (int trial = 0; trial < trials; ++trial) {
        Random random(1000, trial);
        const QuadratTest test = testQuadrats(grid, grid.count(area.randomPoints(300, random)), {39, random()});
        alarms[0] += test.pattern != QuadratPattern::Random;
        alarms[1] += test.monteCarloP <= 0.05;
        alarms[2] += test.tPValue <= 0.05;
        alarms[3] += test.frequencies.pValue <= 0.05;
    }
    EXPECT_THAT(alarms, testing::Each(withinBinomialError(trials)));
}

TEST(Quadrat, FindsPlantedClusters) {
    const Region area(patternSquare);
    const QuadratGrid grid = QuadratGrid::automatic(area, 200);
    int found = 0;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        Random random(seed);
        std::vector<Point> points = area.randomPoints(175, random);
        for (const Point point : Region(Box{180300, 2500300, 180400, 2500400}).randomPoints(25, random))
            points.push_back(point);
        const QuadratTest test = testQuadrats(grid, grid.count(points), {99, seed});
        found += test.pattern == QuadratPattern::Clustered && test.monteCarloP <= 0.05;
    }
    EXPECT_GE(found, 95);
}

TEST(Quadrat, SliversRaiseNoFalseAlarmsAndHideNoClusters) {
    const auto square = [](double x, double y, double side) {
        return Polygon{{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}}};
    };
    MultiPolygon land{square(0, 0, 1000)};
    for (int islet = 0; islet < 10; ++islet)
        land.push_back(square(1110, 100.0 * islet + 10, 5));
    const Region area(land);
    const QuadratGrid grid = QuadratGrid::withCellSize(area, 100);
    constexpr int trials = 1000;
    int alarms = 0;
    int found = 0;
    for (int trial = 0; trial < trials; ++trial) {
        Random random(7, trial);
        std::vector<Point> points = area.randomPoints(300, random);
        points.push_back({1112, 12});
        const QuadratTest test = testQuadrats(grid, grid.count(points), {0, 1});
        ASSERT_EQ(test.slivers, 10);
        ASSERT_LT(test.pValue, 0.001);
        alarms += test.pattern != QuadratPattern::Random;
        points.insert(points.end(), 25, {450, 450});
        found += testQuadrats(grid, grid.count(points), {0, 1}).pattern == QuadratPattern::Clustered;
    }
    EXPECT_THAT(alarms, withinBinomialError(trials));
    EXPECT_GE(found, 950);
}

TEST(Quadrat, SimulationsDependOnTheSeedAlone) {
    const Region area(patternSquare);
    const QuadratGrid grid = QuadratGrid::withCellSize(area, 70);
    const auto simulated = [&](const Progress& progress) {
        return testQuadrats(grid, grid.count(awkwardPattern(300, 1)), {200, 5}, progress).simulated;
    };
    const std::vector<double> expected = simulated({});
    withThreads(1, [&] {
        EXPECT_EQ(simulated({}), expected);
        EXPECT_THROW(simulated(cancelledAt(0.3)), Cancelled);
    });
}

TEST_F(PublicData, QuadratTestOfDengue2002IsSpatstats) {
    const Region area = publicRegion("dengue_area");
    const QuadratGrid grid = QuadratGrid::withDivisions(area, {13, 13});
    const QuadratTest test = testQuadrats(grid, grid.count(publicPoints("dengue_2002")), {99});
    EXPECT_NEAR(test.chiSquare, 19748.692, 5e-4);
    EXPECT_EQ(test.degreesOfFreedom, 168);
    EXPECT_NEAR(test.vmr, 117.5517, 5e-5);
    EXPECT_EQ(test.monteCarloP, 0.02);
}

} // namespace clusterscope::test
