#include "methods/emerging_hot_spots/emerging_hot_spots.h"
#include "methods/quadrat/quadrat.h"
#include "tests/methods/shared/area_maps.h"

#include <map>

namespace clusterscope::test {
namespace {

SpotCategory categoryOfText(std::string_view periods, int trend) {
    std::vector<int> spots(periods.size());
    std::ranges::transform(periods, spots.begin(), [](char period) {
        return period == 'H' ? 1 : period == 'C' ? -1 : 0;
    });
    return categoryOf(spots, trend);
}

TEST(EmergingHotSpots, NameEachHistory) {
    using enum SpotHistory;
    for (const auto& [periods, trend, history, sign] : {std::tuple{".........H", 0, New, 1},
                                                        {".......HHH", 0, Consecutive, 1},
                                                        {"..H....H.H", 0, Sporadic, 1},
                                                        {"..C..H...H", 0, Oscillating, 1},
                                                        {"..C......H", 0, Oscillating, 1},
                                                        {".HHHHHHHHH", 1, Intensifying, 1},
                                                        {".HHHHHHHHH", 0, Persistent, 1},
                                                        {"HHHHHHHHHH", -1, Diminishing, 1},
                                                        {"HHHHHHHHH.", -1, Historical, 1},
                                                        {"CCCCCCCCCC", -1, Intensifying, -1},
                                                        {"..HH..H...", 0, None, 0},
                                                        {"CCCCCCCCCH", 0, Historical, -1},
                                                        {"........CC", 0, Consecutive, -1}})
        EXPECT_EQ(categoryOfText(periods, trend), (SpotCategory{history, sign})) << periods;
}

TEST(EmergingHotSpots, TheTrendAllowsForTiesAndKeepsItsLevel) {
    EXPECT_NEAR(mannKendallZ(std::vector{1.0, 2.0, 2.0 + 1e-12, std::nan(""), 3.0}),
                4 / std::sqrt((4 * 3 * 13 - 2 * 9) / 18.0), 1e-12);
    EXPECT_EQ(mannKendallZ(std::vector(12, 0.5)), 0);
    EXPECT_THAT(countMaps(1000,
                          [](Random& random, std::uint64_t) {
                              std::vector<double> noise(20);
                              std::ranges::generate(noise, [&] { return random.normal(); });
                              return normalP(mannKendallZ(noise)) <= 0.05;
                          }),
                withinBinomialError(1000));
}

TEST(EmergingHotSpots, TheCubeWithALagEqualsAPlainGiStar) {
    const Graph graph = squareOfCells(5);
    Random random(2);
    std::vector<double> values(graph.size() * 10);
    std::ranges::generate(values, [&] { return random.below(4); });
    const auto n = static_cast<double>(values.size());
    double mean = 0;
    double squares = 0;
    for (const double value : values) {
        mean += value / n;
        squares += value * value / n;
    }
    const EmergingSpots found = findEmergingSpots({values}, graph, {SpotBaseline::WholeCube, 2, noSimulations});
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        double sum = 0;
        double size = 0;
        for (std::size_t other = 0; other < values.size(); ++other) {
            const bool isNear =
                other % 25 == cell % 25 || std::ranges::count(graph.neighbours(cell % 25), other % 25) > 0;
            if (isNear && other / 25 <= cell / 25 && other / 25 + 2 >= cell / 25) {
                sum += values[other];
                ++size;
            }
        }
        ASSERT_NEAR(found.cells[cell].giZ,
                    (sum - size * mean) / std::sqrt((squares - mean * mean) * size * (n - size) / (n - 1)), 1e-10);
    }
    EXPECT_THAT([&] { findEmergingSpots({std::span(values).first(225)}, graph, {}); },
                refuses("at least 10 whole periods"));
}

TEST(EmergingHotSpots, ASeasonEverywhereIsNoPatternAndANewOutbreakIs) {
    // The outbreak has 5 by 5 cells, in the last period.
    const auto analyse = [&](std::size_t side, double risk, Random& random, std::uint64_t seed) {
        const Graph graph = squareOfCells(static_cast<int>(side));
        std::vector<double> counts;
        for (const double mean : {0, 1, 1, 1, 1, 4, 4, 4, 4, 4})
            for (std::size_t cell = 0; cell < graph.size(); ++cell) {
                const bool isRaised = counts.size() >= 9 * graph.size() && cell / side < 5 && cell % side < 5;
                counts.push_back(static_cast<double>(random.poisson(mean * (isRaised ? risk : 1))));
            }
        return findEmergingSpots({counts}, graph, {.simulation{9999, seed}});
    };
    const int falseAlarms = countMaps(400, [&](Random& random, std::uint64_t seed) {
        return std::ranges::min(analyse(10, 1, random, seed).cells, {}, &LocalStatistic::qValue).qValue <= 0.05;
    });
    const auto foundAmong = [&](std::size_t side) {
        return countMaps(100, [&](Random& random, std::uint64_t seed) {
            return analyse(side, 3, random, seed).areas[2 * side + 2].category == SpotCategory{SpotHistory::New, 1};
        });
    };
    // An outbreak that fills a quarter of the map is in the shuffles too, and is often missed.
    const int found = foundAmong(14);
    RecordProperty("rates", joinedText(falseAlarms, " of 400, ", foundAmong(10), " and ", found, " of 100"));
    EXPECT_LE(falseAlarms, 26);
    EXPECT_GE(found, 80);
}

using EmergingHotSpotsOnPublicData = PublicData;

TEST_F(EmergingHotSpotsOnPublicData, GiveSpdepsValuesForDengue) {
    const Region area = publicRegion("dengue_area");
    const QuadratGrid grid = QuadratGrid::withCellSize(area, 1000);
    std::vector<double> counts;
    for (int year = 2001; year <= 2014; ++year)
        for (const std::int64_t count : grid.count(publicPoints("dengue_all_years", joinedText("year = ", year))))
            counts.push_back(static_cast<double>(count));
    const EmergingSpots found = findEmergingSpots({counts}, squareOfCells(13), {.simulation = noSimulations});
    constexpr std::size_t cell = 5 * 13 + 7;
    EXPECT_NEAR(found.cells[cell].giZ, 0.4884972189, 1e-9);
    EXPECT_NEAR(found.cells[counts.size() - 169 + cell].giZ, 4.038166811, 1e-9);
    EXPECT_NEAR(found.areas[cell].trendZ, 2.080305826, 1e-9);
    std::map<int, int> spots;
    for (const LocalStatistic& one : found.cells)
        ++spots[one.spot(0.05, SpotCorrection::FalseDiscoveryRate)];
    EXPECT_EQ(spots, (std::map<int, int>{{0, 169 * 14 - 200}, {1, 200}}));
    std::map<SpotCategory, int> categories;
    for (const EmergingArea& one : found.areas)
        ++categories[one.category];
    using enum SpotHistory;
    EXPECT_EQ(categories, (std::map<SpotCategory, int>{{{None, 0}, 140}, {{New, 1}, 1}, {{Sporadic, 1}, 28}}));
}

} // namespace
} // namespace clusterscope::test
