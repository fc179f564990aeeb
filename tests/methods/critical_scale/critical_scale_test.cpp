#include "methods/critical_scale/critical_scale.h"

#include "methods/shared/control/parallel.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

#include <map>
#include <numeric>
#include <set>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

std::map<Point, std::int64_t> plainBoxes(std::span<const Point> points, const QuadtreeFrame& frame, int level) {
    const double boxes = std::pow(2, level);
    const auto along = [&](double offset) { return std::min(std::floor(offset / frame.side * boxes), boxes - 1); };
    std::map<Point, std::int64_t> counts;
    for (const Point point : points)
        ++counts[{along(point.x - frame.lowerLeft.x), along(point.y - frame.lowerLeft.y)}];
    return counts;
}

std::vector<double> plainOccupied(std::span<const Point> points, const QuadtreeFrame& frame) {
    const auto distinct = static_cast<double>(std::set(points.begin(), points.end()).size());
    std::vector<double> occupied;
    for (int level = 0; level <= 30 && (level == 0 || occupied.back() < distinct); ++level)
        occupied.push_back(static_cast<double>(plainBoxes(points, frame, level).size()));
    return occupied;
}

} // namespace

TEST(CriticalScale, ReproducesThePapersExample) {
    const CriticalScale scale = fitCriticalScale({1, 4, 11, 16, 21, 22, 23});
    EXPECT_EQ(scale.best.level, 2);
    EXPECT_NEAR(scale.best.boxSlope(), 1.73, 0.005);
    EXPECT_NEAR(scale.best.ratioSlope(), 1.74, 0.005);
    EXPECT_EQ(scale.cutOffs.size(), 5U);
}

TEST(CriticalScale, TakesTheLowerLevelOnATie) {
    EXPECT_EQ(fitCriticalScale({1, 2, 4, 8, 16, 32}).best.level, 1);
}

TEST(CriticalScale, CountsAnUndefinedCorrelationAsZero) {
    const CriticalScale scale = fitCriticalScale({1, 1, 1, 2, 3});
    EXPECT_EQ(scale.cutOffs[0].fitness(), 0);
    EXPECT_EQ(scale.cutOffs[1].fitness(), 0);
    EXPECT_EQ(scale.best.level, 3);
    EXPECT_EQ(fitCriticalScale({1, 4, 16}).best.fitness(), 0);
}

TEST(CriticalScale, MakesTheFrameSquareAboutItsCentre) {
    const QuadtreeFrame frame = QuadtreeFrame::around({10, 0, 30, 100});
    EXPECT_EQ(frame.lowerLeft, (Point{-30, 0}));
    EXPECT_EQ(frame.boxSize(2), 25);
    EXPECT_EQ(frame.radius(2), 12.5);
}

TEST(CriticalScale, CountsBoxesAsAPlainVersionDoes) {
    const QuadtreeFrame frame = QuadtreeFrame::around(patternSquare);
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        std::vector<Point> points = awkwardPattern(seed * seed * 20, seed);
        points.push_back({patternSquare.xMax, patternSquare.yMax});
        EXPECT_EQ(countOccupiedBoxes(points, frame), plainOccupied(points, frame));

        std::map<Point, std::int64_t> counts;
        for (const auto& [box, count, weight] : occupiedBoxesAt(points, frame, 3))
            counts[{(box.xMin - frame.lowerLeft.x) / 125, (box.yMin - frame.lowerLeft.y) / 125}] = count;
        EXPECT_EQ(counts, plainBoxes(points, frame, 3));
    }
}

TEST(CriticalScale, WeighsBoxesAsAPlainVersionDoes) {
    const QuadtreeFrame frame = QuadtreeFrame::around(patternSquare);
    const std::vector<Point> points = awkwardPattern(400, 2);
    Random random(5);
    std::vector<double> weights(points.size());
    std::ranges::generate(weights, [&] { return std::pow(random.below(5), 3); });
    const double mean = std::accumulate(weights.begin(), weights.end(), 0.0) /
                        static_cast<double>(weights.size() - std::ranges::count(weights, 0));
    const std::vector<double> occupied = countOccupiedBoxes({points, weights}, frame);
    ASSERT_GT(occupied.size(), 8U);
    for (int level = 0; level < std::ssize(occupied); ++level) {
        std::map<Point, double> held;
        for (std::size_t i = 0; i < points.size(); ++i)
            held[plainBoxes(std::span(points).subspan(i, 1), frame, level).begin()->first] += weights[i];
        double plain = 0;
        for (const auto& [box, weight] : held)
            plain += std::min(1.0, weight / mean);
        EXPECT_NEAR(occupied[level], plain, 1e-6) << level;
    }
}

TEST(CriticalScale, EqualWeightsChangeNothing) {
    const QuadtreeFrame frame = QuadtreeFrame::around(patternSquare);
    const std::vector<Point> points = awkwardPattern(900, 3);
    const std::vector<double> weights(points.size(), 0.1);
    EXPECT_EQ(countOccupiedBoxes({points, weights}, frame), countOccupiedBoxes(points, frame));
    EXPECT_EQ(findSteadyRadius({points, weights}, 1).radius, findSteadyRadius(points, 1).radius);
}

TEST(CriticalScale, ItsTestKeepsItsLevelAndFindsSecondaryCases) {
    const UnevenCountry& country = unevenCountry();
    const auto alarms = [&](int maps, std::size_t secondary) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            std::vector<Point> cases = country.cases(150, random);
            for (std::size_t i = 0; i < secondary; ++i)
                cases[i] = cases[i + secondary] + Point{random.normal(), random.normal()} * 20;
            return testOccupiedBoxes(cases, QuadtreeFrame::around(country.area().bounds()), country.cells().asNull(),
                                     {99, seed})
                       .envelope.pValue <= 0.05;
        });
    };
    const int falseAlarms = alarms(1000, 0);
    const int found = alarms(200, 15);
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
    EXPECT_GE(found, 170);
}

TEST(CriticalScale, StopsAtLevelThirty) {
    const std::vector<Point> points{{0, 0}, {1e-12, 0}, {1, 1}};
    const std::vector<double> occupied = countOccupiedBoxes(points, {{0, 0}, 1});
    EXPECT_EQ(occupied.size(), 31U);
    EXPECT_EQ(occupied.back(), 2);
}

TEST(CriticalScale, RefusesTooFewLocations) {
    for (const auto& points : std::vector<std::vector<Point>>{{}, {{1, 1}}, {{1, 1}, {1, 1}}, {{0, 0}, {4, 4}}})
        EXPECT_THAT([&] { findCriticalScale(points, QuadtreeFrame::around(boundsOf(points))); }, refuses("too few"));
}

TEST(CriticalScale, ShiftingTheFrameEqualsWrappingThePoints) {
    const QuadtreeFrame frame = QuadtreeFrame::around(patternSquare);
    int undecided = 0;
    for (std::size_t count = 10; count < 300; count += 25) {
        const std::vector<Point> points = awkwardPattern(count, count);
        std::vector<int> expected(30);
        for (int shift = 0; shift < 20; ++shift) {
            Random random(7, shift);
            const Point by{std::ldexp(random.below(1 << 30), -30), std::ldexp(random.below(1 << 30), -30)};
            std::vector<Point> wrapped;
            for (const Point point : points) {
                const Point moved = (point - frame.lowerLeft) * (1 / frame.side) + by;
                wrapped.push_back({std::fmod(moved.x, 1), std::fmod(moved.y, 1)});
            }
            ++expected[findCriticalScale(wrapped, {{0, 0}, 1}).best.level];
        }
        EXPECT_EQ(countWinsUnderShifts(points, frame, 20, 7), expected);
        withThreads(1, [&] { EXPECT_EQ(countWinsUnderShifts(points, frame, 20, 7), expected); });
        undecided += std::ranges::max(expected) < 20;
    }
    EXPECT_GT(undecided, 0);
    EXPECT_THROW(countWinsUnderShifts(awkwardPattern(99, 1), frame, 40, 7, cancelledAt(0.5)), Cancelled);
}

TEST_F(PublicData, CriticalScaleOfDengue2002) {
    const QuadtreeFrame frame = QuadtreeFrame::around(publicRegion("dengue_area").bounds());
    const CriticalScale scale = findCriticalScale(publicPoints("dengue_2002"), frame);
    EXPECT_THAT(scale.occupied, ElementsAre(1, 4, 16, 57, 171, 457, 1021, 1715, 1995, 2033, 2033, 2034));
    EXPECT_EQ(scale.best.level, 6);
    EXPECT_EQ(frame.radius(scale.best.level), 101.5625);
    EXPECT_NEAR(scale.best.boxSlope(), 1.6813, 5e-5);
    EXPECT_NEAR(scale.best.ratioSlope(), 1.8361, 5e-5);
}

TEST_F(PublicData, CriticalScaleOfEachDengueYear) {
    // Chin's Table 3, but for three years in which his scattered cases and these centroids differ.
    std::map<int, int> levels{{1998, 2}, {1999, 1}, {2001, 2}, {2002, 6}, {2003, 1}, {2004, 2},
                              {2005, 2}, {2006, 5}, {2009, 4}, {2010, 5}, {2011, 5}, {2012, 4},
                              {2013, 2}, {2014, 7}, {2017, 2}, {2018, 3}, {2019, 2}, {2020, 1}};
    levels.insert({{2007, 3}, {2008, 4}, {2016, 2}});
    const QuadtreeFrame frame = QuadtreeFrame::around(publicRegion("dengue_area").bounds());
    for (const auto& [year, level] : levels) {
        const std::vector<Point> points = publicPoints("dengue_all_years", "year = " + std::to_string(year));
        EXPECT_EQ(findCriticalScale(points, frame).best.level, level) << year;
    }
}

} // namespace clusterscope::test
