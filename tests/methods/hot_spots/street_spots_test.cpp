#include "methods/hot_spots/hot_spots.h"
#include "methods/moran/moran.h"
#include "methods/neighbours/neighbours.h"
#include "methods/shared/geometry/geos.h"
#include "tests/methods/shared/streets.h"

namespace clusterscope::test {
namespace {

std::vector<std::vector<Line>> eachLineAFeature(std::span<const Line> lines) {
    std::vector<std::vector<Line>> features;
    for (const Line& line : lines)
        features.push_back({line});
    return features;
}

TEST(TouchingLines, AreThoseThatGeosFindsWithinTheTolerance) {
    std::vector<Line> lines = awkwardStreets(6, 1);
    // One crosses others without a vertex, one ends on another, and one lies within the ring without touching it.
    lines.insert(lines.end(), {{{13, -20}, {290, 333}}, {{-160, 0}, {-160, -50}}, {{-190, 10}, {-180, 12}}});
    for (const double tolerance : {0.0, 12.5}) {
        std::vector<Graph::Link> plain;
        for (std::uint32_t one = 0; one < lines.size(); ++one) {
            for (std::uint32_t other = 0; other < one; ++other) {
                double apart = 0;
                GEOSDistance_r(geos::context(), geos::fromLine(lines[one]).get(), geos::fromLine(lines[other]).get(),
                               &apart);
                if (apart <= tolerance)
                    plain.push_back({one, other});
            }
        }
        EXPECT_EQ(touchingLines(eachLineAFeature(lines), tolerance).links(), Graph(lines.size(), plain).links());
    }
}

TEST(TouchingLines, AnIslandIsLinkedToTheNearestLineAndNotTheNearestMiddle) {
    const std::vector<std::vector<Line>> features{{{{0, 0}, {1000, 0}}}, {{{0, 0}, {0, 30}}}, {{{20, 5}, {25, 5}}}, {}};
    EXPECT_EQ(withIslandsLinked(touchingLines(features), features).links(), (std::vector<Graph::Link>{{0, 1}, {0, 2}}));
}

using StreetSpots = PublicData;

/// Crashes fall on Chicago's 503 streets by their length. For the power, those within 150 feet of one place have more.
TEST_F(StreetSpots, SeldomAlarmOnEvenCrashesAndFindADangerousQuarter) {
    const std::vector<Line> streets = publicLines("chicago_lines");
    const Graph neighbours = touchingLines(eachLineAFeature(streets));
    std::vector<double> lengths(streets.size());
    std::ranges::transform(streets, lengths.begin(), [](const Line& street) { return lengthOf(street); });
    const auto sharesFound = [&](double risk, int maps) {
        std::pair<double, double> shares;
        for (int map = 0; map < maps; ++map) {
            Random random(7, map);
            std::vector<double> crashes(streets.size());
            for (std::size_t street = 0; street < streets.size(); ++street)
                crashes[street] = static_cast<double>(random.poisson(
                    lengths[street] / 20 * (distance(streets[street].front(), {600, 800}) < 150 ? risk : 1)));
            const ComparedAreas areas({crashes, lengths}, neighbours);
            const auto seed = static_cast<std::uint64_t>(map);
            const bool hasSpot =
                std::ranges::any_of(findHotSpots(areas, {9999, seed}), [](const LocalStatistic& street) {
                    return street.spot(0.05, SpotCorrection::FalseDiscoveryRate) != 0;
                });
            shares.first += hasSpot ? 1.0 / maps : 0;
            shares.second += moranTest(areas, MoranWeights{}, {199, seed}).pValue <= 0.05 ? 1.0 / maps : 0;
        }
        RecordProperty(joinedText("risk_", risk), joinedText("spots ", shares.first, ", Moran ", shares.second));
        return shares;
    };
    EXPECT_THAT(sharesFound(1, 500), testing::Pair(testing::Le(0.08), testing::Le(0.08)));
    EXPECT_THAT(sharesFound(2.5, 100), testing::Pair(testing::Ge(0.8), testing::Ge(0.8)));
}

} // namespace
} // namespace clusterscope::test
