#include "methods/circular_scan/circular_scan.h"
#include "methods/shared/counts/addresses.h"
#include "methods/shared/places/coordinate_lattice.h"
#include "methods/shared/scan/robust/certainty.h"
#include "methods/shared/scan/robust/weighted_counts.h"
#include "tests/support/chance_scenes.h"

#include <gtest/gtest.h>

#include <numeric>

namespace clusterscope::test {
namespace {

double meanDispersion(double deviation, double risk) {
    const Districts map(50);
    constexpr int maps = 100;
    double sum = 0;
    for (int seed = 0; seed < maps; ++seed) {
        Random random(seed);
        const AreaCounts counts = map.counts(random, deviation, false, map.nearest(66, risk > 3 ? 1 : 21), risk);
        sum += dispersionOf({counts, {}, map.places().points}).riskVariance;
    }
    return std::sqrt(sum / maps);
}

TEST(Dispersion, IsTheAreasOwnAndFeelsLittleOfAClusterOrALoneOutlier) {
    EXPECT_LT(meanDispersion(0, 1), 0.05);
    EXPECT_NEAR(meanDispersion(0.2, 1), 0.2, 0.015);
    EXPECT_NEAR(meanDispersion(0.2, 1.5), 0.2, 0.04);
    EXPECT_LT(meanDispersion(0, 10), 0.05);
}

TEST(Dispersion, OverTimeTellsSwingsClumpsAndPersistenceApart) {
    const Districts map(10);
    const auto of = [&](const char* scene) {
        Random random(1);
        const AreaCounts counts = map.overTime(scene, 104, random);
        return dispersionOf({counts, {}, map.places().points});
    };
    EXPECT_LT(of("season").inflation(10), 1.05);
    EXPECT_NEAR(of("noisy").riskVariance, 0.1, 0.015);
    EXPECT_LT(of("noisy").persistence, 0.1);
    EXPECT_NEAR(of("compound").clumping, 1.45, 0.08);
    EXPECT_NEAR(of("wandering").persistence, 0.75, 0.08);
}

TEST(UnevenCounts, KeepTheTotalAndHaveTheVarianceAskedFor) {
    for (const double mean : {0.5, 30.0}) {
        const Dispersion asked{0.1, 1.5};
        std::vector<double> counts(20'000, mean);
        Random random(3);
        UnevenCounts(asked).draw(counts, random);
        EXPECT_NEAR(totalOf(counts) / 20'000, mean, 1e-6);
        const double variance =
            std::inner_product(counts.begin(), counts.end(), counts.begin(), 0.0) / 20'000 - mean * mean;
        EXPECT_NEAR(variance / mean / asked.inflation(mean), 1, 0.06);
    }
}

TEST(WeightedCounts, ArePlainWeightsToWithinTheirRounding) {
    const Districts map(20);
    Random random(5);
    const AreaCounts counts = map.counts(random, 0.3);
    const Dispersion dispersion{0.09};
    const WeightedCounts weighted(counts.expected, dispersion, {map.places().points, counts.expected}, {});
    std::vector<double> plain;
    for (std::size_t area = 0; area < counts.areas; ++area)
        plain.push_back(counts.cases[area] / (1 + 0.09 * counts.expected[area]));
    const std::vector<double> rounded = weighted.weigh(counts.cases);
    for (std::size_t area = 0; area < counts.areas; ++area)
        EXPECT_NEAR(rounded[area], plain[area] / totalOf(plain) * totalOf(rounded), 1);
    std::vector<std::int32_t> drawn(counts.areas);
    weighted.draw(random, drawn);
    EXPECT_EQ(std::accumulate(drawn.begin(), drawn.end(), 0), totalOf(rounded));
}

TEST(RatioInterval, EndsWhereTheLikelihoodRatioReachesEachLevel) {
    const auto ratioAt = [](double cases, double mean) {
        return cases * std::log(cases / mean) + (1000 - cases) * std::log((1000 - cases) / (1000 - mean));
    };
    const RatioInterval high = ratioInterval(60, 20, 1000, 8);
    EXPECT_NEAR(ratioAt(60, 20 * high.low), 8, 1e-6);
    EXPECT_NEAR(ratioAt(60, 20 * high.high), 1.92, 1e-6);
    EXPECT_TRUE(high.low < 3 && high.high > 3);
    const RatioInterval low = ratioInterval(10, 40, 1000, 8);
    EXPECT_NEAR(ratioAt(10, 40 * low.low), 1.92, 1e-6);
    EXPECT_NEAR(ratioAt(10, 40 * low.high), 8, 1e-6);
    EXPECT_EQ(ratioInterval(0, 40, 1000, 8).low, 0);
}

TEST(Certainty, OfCirclesIsNearlyThatOfWholeScansOfResampledMaps) {
    const Districts map(20);
    Random random(8);
    const std::vector<std::uint32_t> raised = map.nearest(27, 9);
    const AreaCounts counts = map.counts(random, 0, false, raised, 1.8);
    const ScanSettings settings;
    const Scan scan = [&](const AreaCounts& given, const ScanSettings& asked, const Progress&) {
        return circularScan(given, map.places(), asked);
    };
    const ScanResult result = scan(counts, settings, {});
    const ScannedMap scanned{counts, settings, map.places().points};
    const std::vector<double> local = certaintyOfCircles(result, scanned, map.places(), false);
    const std::vector<double> whole = certaintyByScanning(result, scanned, scan);
    for (std::size_t area = 0; area < counts.areas; ++area)
        EXPECT_NEAR(local[area], whole[area], 0.2) << area;
    EXPECT_GT(local[27], 0.9);
    EXPECT_EQ(local[143], 0);
}

TEST(Addresses, CountOnceInAnEpisodeAndAgainInTheNext) {
    AreaCounts counts{1, 12, {2, 1, 1, 1, 0, 0, 0, 0, 0, 3, 0, 0}};
    EXPECT_EQ(withEachAddressOnce(counts).cases, (std::vector<double>{1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0}));
}

TEST(CoordinateLattice, IsSeenInRoundedDegreesAndNotInExactPlaces) {
    for (int seed = 0; seed < 200; ++seed) {
        Random random(seed);
        std::vector<Point> exact(9 + seed);
        for (Point& point : exact)
            point = {random.uniform(12, 12.2), random.uniform(45, 45.2)};
        EXPECT_FALSE(CoordinateLattice::of(exact));
        for (Point& point : exact)
            point = {std::round(point.x * 100) / 100, std::round(point.y * 100) / 100};
        if (seed > 20) {
            EXPECT_NEAR(CoordinateLattice::of(exact).value_or(CoordinateLattice()).step.y, 0.01, 1e-9);
        }
    }
}

} // namespace
} // namespace clusterscope::test
