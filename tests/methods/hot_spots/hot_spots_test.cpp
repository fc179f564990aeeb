#include "methods/hot_spots/hot_spots.h"
#include "methods/shared/counts/area_counts.h"
#include "tests/methods/shared/area_maps.h"

#include <numeric>

namespace clusterscope::test {
namespace {

constexpr auto withFdr = SpotCorrection::FalseDiscoveryRate;

/// Each area by itself, from its own pass through each shuffle.
std::vector<double> plainPermutationP(const ComparedAreas& areas, const Simulation& simulation) {
    std::vector<std::array<int, 2>> tails(areas.size(), {1, 1});
    for (int replicate = 0; replicate < simulation.count; ++replicate) {
        Random random = simulation.stream(replicate);
        std::vector<std::uint32_t> order(areas.size());
        std::iota(order.begin(), order.end(), 0U);
        for (std::uint32_t place = 0; place < order.size(); ++place)
            std::swap(order[place], order[place + random.below(order.size() - place)]);
        for (std::uint32_t area = 0; area < areas.size(); ++area) {
            double excess = 0;
            auto drawn = order.begin();
            for (const std::uint32_t other : areas.graph.neighbours(area)) {
                drawn += *drawn == area ? 1 : 0;
                excess += areas.values[*drawn++] - areas.values[other];
            }
            tails[area][0] += excess >= -1e-6 ? 1 : 0;
            tails[area][1] += excess <= 1e-6 ? 1 : 0;
        }
    }
    std::vector<double> ps(areas.size());
    std::ranges::transform(tails, ps.begin(), [&](const auto& both) {
        return std::min(1.0, 2.0 * std::ranges::min(both) / (simulation.count + 1));
    });
    return ps;
}

int countSpots(std::span<const LocalStatistic> found, int sign, SpotCorrection correction = withFdr) {
    return static_cast<int>(
        std::ranges::count(found, sign, [=](const LocalStatistic& area) { return area.spot(0.05, correction); }));
}

TEST(HotSpots, PAndQValuesEqualAPlainVersion) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const AwkwardMap map(seed == 1 ? 9 : 200, seed);
        const ComparedAreas areas({map.values}, seed == 1 ? squareOfCells(3) : map.graph);
        const std::vector<LocalStatistic> found = findHotSpots(areas, {199, seed});
        const std::vector<double> ps = plainPermutationP(areas, {199, seed});
        for (std::size_t area = 0; area < areas.size(); ++area) {
            double q = 1;
            for (const double p : ps)
                if (p >= ps[area])
                    q = std::min(q, p * static_cast<double>(ps.size()) /
                                        static_cast<double>(
                                            std::ranges::count_if(ps, [=](double other) { return other <= p; })));
            ASSERT_DOUBLE_EQ(found[area].pValue, ps[area]) << seed;
            ASSERT_DOUBLE_EQ(found[area].qValue, q);
        }
    }
}

TEST(HotSpots, AHighAreaAmongLowOnesIsNoColdSpot) {
    const LocalStatistic outlier{
        .score = 9, .lag = -1, .giZ = 0.5, .pValue = 0.001, .qValue = 0.02, .isUpperTail = false};
    EXPECT_EQ(outlier.quadrant(), Quadrant::HighLow);
    EXPECT_EQ(outlier.bin(withFdr), 0);
    LocalStatistic cold = outlier;
    cold.giZ = -3;
    EXPECT_EQ(cold.bin(withFdr), -2);
    EXPECT_EQ(cold.bin(SpotCorrection::None), -3);
}

TEST(HotSpots, SparseNoiseIsRarelyFlaggedAndAPlantedSpotIsFound) {
    const Graph graph = squareOfCells(20);
    const auto spotsOf = [&](double raised, Random& random, std::uint64_t seed) {
        std::vector<double> counts(graph.size());
        for (std::size_t cell = 0; cell < counts.size(); ++cell)
            counts[cell] = static_cast<double>(random.poisson(raised == 0                   ? 0.1
                                                              : cell % 20 < 5 && cell < 100 ? 5 * raised
                                                                                            : 5));
        return findHotSpots({{counts}, graph}, {9999, seed});
    };
    Random once(1);
    EXPECT_LE(
        std::ranges::count_if(spotsOf(0, once, 1), [](const LocalStatistic& area) { return area.pValue <= 0.05; }), 20);
    const auto foundAt = [&](double risk) {
        return countMaps(200, [&](Random& random, std::uint64_t seed) {
            return spotsOf(risk, random, seed)[42].spot(0.05, withFdr) > 0;
        });
    };
    const int found = foundAt(2.5);
    RecordProperty("rates", joinedText(foundAt(2), " and ", found, " of 200"));
    EXPECT_GE(found, 190);
}

using HotSpotsOnPublicData = PublicData;

TEST_F(HotSpotsOnPublicData, GiveSpdepsAndGeodasValuesForNorthCarolina) {
    PublicMap map("nc_sids");
    const ComparedAreas areas({infantDeathRates(map)}, map.graph);
    const std::vector<LocalStatistic> found = findHotSpots(areas, {99'999});
    const std::vector<std::string>& names = map.data.texts["NAME"];
    for (const auto& [name, localI, giZ, p] : {std::tuple{"Anson", -0.920945043, 1.839078828, 0.79},
                                               {"Northampton", 4.50180687, 4.251772393, 0.0071},
                                               {"Wake", 0.1203575847, -0.7345259058, 0.61}}) {
        const LocalStatistic& area = found[std::ranges::find(names, name) - names.begin()];
        EXPECT_NEAR(area.localI(), localI, 1e-8);
        EXPECT_NEAR(area.giZ, giZ, 1e-8);
        EXPECT_NEAR(area.pValue, p, 0.017 * std::sqrt(p));
    }
    const std::vector<LocalStatistic> normal = findHotSpots(areas, noSimulations);
    EXPECT_EQ(countSpots(normal, 1), 2);
    EXPECT_EQ(countSpots(normal, -1), 0);
    EXPECT_EQ(countSpots(normal, 1, SpotCorrection::None) + countSpots(normal, -1, SpotCorrection::None), 12);
}

TEST_F(HotSpotsOnPublicData, CitiesAreNoColdSpotsOfARareDisease) {
    PublicMap map("imd_districts");
    const std::vector<double>& people = map.data.numbers["population"];
    for (const double total : {50, 500, 5000}) {
        const int falseAlarms = countMaps(1000, [&](Random& random, std::uint64_t seed) {
            std::vector<double> cases(people.size());
            std::ranges::transform(people, cases.begin(), [&, rate = total / totalOf(people)](double some) {
                return random.poisson(rate * some);
            });
            return std::ranges::min(findHotSpots({{cases, people}, map.graph}, {9999, seed}), {},
                                    &LocalStatistic::qValue)
                       .qValue <= 0.05;
        });
        RecordProperty(joinedText("rates", total), joinedText(falseAlarms, " of 1000"));
        EXPECT_LE(falseAlarms, 65);
    }
}

TEST_F(HotSpotsOnPublicData, ShuffledHomicidesRarelyHaveASpotUnlessThePValuesAreNormal) {
    PublicMap map("us_homicides");
    const auto mapsWithASpot = [&](int simulations) {
        return countMaps(1000, [&](Random& random, std::uint64_t seed) {
            std::vector<double> rates = map.data.numbers.at("HR90");
            random.shuffle(std::span(rates));
            const std::vector<LocalStatistic> found = findHotSpots({{rates}, map.graph}, {simulations, seed});
            return std::ranges::min(found, {}, &LocalStatistic::qValue).qValue <= 0.05;
        });
    };
    const int permuted = mapsWithASpot(9999);
    const int normal = mapsWithASpot(0);
    RecordProperty("rates", joinedText(permuted, " and ", normal, " of 1000"));
    EXPECT_LE(permuted, 65);
    EXPECT_GE(normal, 940);
}

// On a small map one area alone can pass, so the level is reached and not only kept.
TEST(HotSpots, ShuffledSkewedMapsOfFewAreasKeepTheLevel) {
    const Graph graph = squareOfCells(10);
    const int alarms = countMaps(1000, [&](Random& random, std::uint64_t seed) {
        std::vector<double> values(graph.size());
        std::ranges::generate(values, [&] { return std::exp(1.5 * random.normal()); });
        return std::ranges::min(findHotSpots({{values}, graph}, {9999, seed}), {}, &LocalStatistic::qValue).qValue <=
               0.05;
    });
    RecordProperty("rates", joinedText(alarms, " of 1000"));
    EXPECT_THAT(alarms, testing::AllOf(testing::Ge(20), testing::Le(65)));
}

} // namespace
} // namespace clusterscope::test
