#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"

#include <numeric>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

class AnyScan : public testing::TestWithParam<ScanKind> {
protected:
    ScanResult scan(const Progress& progress = {}) const { return scanWith(GetParam(), map, settings, progress); }

    ScanMap map = squareMap(5, GetParam() == ScanKind::SpaceTime ? 2 : 1);
    std::vector<double>& cases = map.counts.cases;
    ScanSettings settings{.maxAreas = 8, .simulation = {.count = 19}};
};

TEST_P(AnyScan, FindsNothingWithoutCasesOrWithEqualRates) {
    settings.direction = ScanDirection::Both;
    for (const ScanModel model : {ScanModel::Poisson, ScanModel::Bernoulli}) {
        for (const double each : {0.0, 0.7, 3.0, 1000.0}) {
            settings.model = model;
            std::ranges::fill(cases, each);
            const ScanResult result = scan();
            EXPECT_TRUE(result.clusters.empty());
            EXPECT_THAT(result.maxima, testing::AllOf(testing::SizeIs(19), testing::Each(testing::Ge(0))));
        }
    }
}

TEST_P(AnyScan, FindsTheOneAreaThatHoldsAllCases) {
    cases[7] = 30;
    const ScanResult result = scan();
    ASSERT_EQ(result.clusters.size(), 1U);
    const ScanCluster& cluster = result.clusters[0];
    EXPECT_THAT(cluster.cells, ElementsAre(7));
    EXPECT_NEAR(cluster.llr, 30 * std::log(cases.size()), 1e-9);
    EXPECT_EQ(cluster.relativeRisk, std::numeric_limits<double>::infinity());
    EXPECT_EQ(cluster.population, 1000);
    EXPECT_EQ(cluster.rank, 1U);
    EXPECT_EQ(cluster.pValue, 0.05);
    EXPECT_EQ(result.significant, 1U);
}

TEST_P(AnyScan, TakesPopulationsBeyondThirtyTwoBitsAndNearlyTwoBillionCases) {
    std::ranges::fill(map.counts.population, 1e10);
    std::ranges::fill(cases, 1.9e9 / static_cast<double>(cases.size()));
    cases[7] += 100'000;
    for (const ScanModel model : {ScanModel::Poisson, ScanModel::Bernoulli}) {
        settings.model = model;
        const ScanResult result = scan();
        EXPECT_THAT(result.clusters.at(0).cells, ElementsAre(7));
        EXPECT_THAT(result.maxima, testing::Each(testing::AllOf(testing::Gt(0.3), testing::Lt(15))));
    }
    cases[8] = 3e9;
    EXPECT_THAT([&] { scan(); }, refuses("at most 2000000000"));
}

TEST_P(AnyScan, RefusesCountsAndSettingsThatMakeNoSense) {
    cases[3] = 0.2;
    EXPECT_THAT([&] { scan(); }, refuses("rounds to none"));
    cases[3] = 1001;
    settings.model = ScanModel::Bernoulli;
    EXPECT_THAT([&] { scan(); }, refuses("Area 4 has more cases than people"));
    settings.model = ScanModel::Poisson;
    map.counts.expected[3] = 0;
    EXPECT_THAT([&] { scan(); }, refuses("Area 4 has cases but expects none"));
    settings.maxShare = 50;
    EXPECT_THAT([&] { scan(); }, refuses("at most 1"));
}

TEST_P(AnyScan, StopsWhenCancelled) {
    Random random(1);
    drawCases(map, random, 0.01);
    settings.simulation.count = 500;
    withThreads(1, [&] { EXPECT_THROW(scan(cancelledAt(0.4)), Cancelled); });
}

TEST_P(AnyScan, FindsTheSameClustersWithTheRowsReversed) {
    Random random(2);
    drawCases(map, random, [](std::size_t area, std::size_t) { return area < 8 ? 0.2 : 0.1; });
    const ScanCluster forwards = scan().clusters.at(0);
    // Reversing the rows of a square leaves its links as they are.
    std::ranges::reverse(map.places.points);
    std::ranges::reverse(cases);
    const ScanCluster backwards = scan().clusters.at(0);
    EXPECT_NEAR(backwards.statistic, forwards.statistic, 1e-10);
    EXPECT_EQ(backwards.cells.front(), cases.size() - 1 - forwards.cells.back());
}

INSTANTIATE_TEST_SUITE_P(Scans, AnyScan,
                         testing::Values(ScanKind::Circular, ScanKind::Elliptic, ScanKind::SpaceTime,
                                         ScanKind::Flexible, ScanKind::Restricted, ScanKind::Echelon,
                                         ScanKind::EchelonEbsmr),
                         [](const auto& instance) { return nameOf(instance.param); });

TEST(EndlessScan, OfCirclesCylindersOrEchelonsIsRefused) {
    const ScanMap wide = squareMap(400);
    const ScanSettings settings{.simulation = {.count = 999'999}};
    EXPECT_THAT([&] { scanWith(ScanKind::Circular, wide, settings); }, refuses("Limit clusters to 424 areas"));
    EXPECT_THAT([&] { scanWith(ScanKind::Echelon, wide, settings); }, refuses("Use at most"));
    EXPECT_THAT([&] { scanWith(ScanKind::SpaceTime, squareMap(3, 20'000), settings); }, refuses("longest duration"));
}

} // namespace
} // namespace clusterscope::test
