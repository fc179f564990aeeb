#include "methods/shared/places/repeats.h"
#include "tests/methods/shared/patterns.h"

#include <map>
#include <set>

namespace clusterscope::test {
namespace {

TEST(Repeats, AreCountedAsAPlainTallyCountsThem) {
    for (const std::size_t count : {300, 60'000}) {
        for (const double share : {0.0, 0.04, 0.095, 0.105, 0.5}) {
            // As pairs, or all at one place.
            for (const bool inPairs : {true, false}) {
                Random random(count);
                std::vector<Point> points = Region(patternSquare).randomPoints(count, random);
                for (std::size_t index = 1; static_cast<double>(index) < share * static_cast<double>(count); ++index)
                    points[index] = points[inPairs ? index / 2 * 2 : 0];
                std::map<Point, std::size_t> tally;
                for (const Point point : points)
                    ++tally[point];
                const std::size_t alone = std::erase_if(tally, [](const auto& place) { return place.second == 1; });
                const RepeatCount found = manyRepeatsIn(points).value_or(RepeatCount());
                EXPECT_EQ(found.points, share > 0.1 ? count - alone : 0);
                EXPECT_EQ(found.places, share > 0.1 ? tally.size() : 0);
            }
        }
    }
}

TEST(Repeats, AreScatteredEvenlyOverADiscInsideTheStudyArea) {
    constexpr int count = 4000;
    const Region half(Box{0, -50, 50, 50});
    std::vector<Point> points(count, {0, 0});
    points.push_back({30, 30});
    EXPECT_EQ(scatterRepeats(points, {{}, 10, &half}, 1).moved, count);
    EXPECT_EQ(points.back(), Point({30, 30}));
    points.pop_back();
    EXPECT_TRUE(std::ranges::all_of(points, [](Point point) { return point.x >= 0 && distance(point, {}) <= 10; }));
    EXPECT_THAT(std::ranges::count_if(points, [](Point point) { return distance(point, {}) < 5; }),
                withinBinomialError(count, 0.25));
    EXPECT_THAT(std::ranges::count_if(points, [](Point point) { return point.y > 0; }),
                withinBinomialError(count, 0.5));
}

TEST(Repeats, StayInThePolygonThatHoldsThemWhateverTheirOrder) {
    const std::vector<MultiPolygon> districts{{polygonOf(Box{0, 0, 10, 10})}, {polygonOf(Box{10, 0, 30, 10})}};
    std::vector<Point> points;
    for (int copy = 0; copy < 50; ++copy)
        points.insert(points.end(), {{5, 5}, {20, 5}, {99, 99}});
    std::vector<Point> reversed(points.rbegin(), points.rend());
    const Scattered done = scatterRepeats(points, {districts}, 1);
    EXPECT_EQ(done.moved, 100);
    EXPECT_EQ(done.stuck, 50);
    for (std::size_t index = 0; index < points.size(); index += 3) {
        EXPECT_TRUE(Box({0, 0, 10, 10}).contains(points[index]));
        EXPECT_TRUE(Box({10, 0, 30, 10}).contains(points[index + 1]));
    }
    scatterRepeats(reversed, {districts}, 1);
    EXPECT_EQ(std::set(points.begin(), points.end()), std::set(reversed.begin(), reversed.end()));
}

} // namespace
} // namespace clusterscope::test
