#include "methods/circular_scan/circular_scan.h"
#include "methods/echelon/echelon.h"
#include "methods/echelon_scan/echelon_scan.h"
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

TEST(EndlessScan, OfConnectedSetsIsRefusedWithASizeThatWorks) {
    ScanMap map = squareMap(20);
    std::fill_n(map.counts.cases.begin(), 200, 30);
    EXPECT_THAT([&] { scanWith(ScanKind::Flexible, map, {.maxAreas = 50}); }, refuses("Use at most 3"));
    EXPECT_THAT([&] { scanWith(ScanKind::Restricted, map, {.maxAreas = 60}); }, refuses("Use at most 3"));
    EXPECT_THAT([&] { scanWith(ScanKind::Flexible, map, {.maxAreas = 65}); }, refuses("the limit is 64"));
}

TEST(EndlessScan, OfCirclesCylindersOrEchelonsIsRefused) {
    const ScanMap wide = squareMap(400);
    const ScanSettings settings{.simulation = {.count = 999'999}};
    EXPECT_THAT([&] { scanWith(ScanKind::Circular, wide, settings); }, refuses("Limit clusters to 424 areas"));
    EXPECT_THAT([&] { scanWith(ScanKind::Echelon, wide, settings); }, refuses("Use at most"));
    EXPECT_THAT([&] { scanWith(ScanKind::SpaceTime, squareMap(3, 20'000), settings); }, refuses("longest duration"));
}

TEST(CircularScan, HasNoWindowWhenAllPlacesCoincide) {
    ScanMap map = squareMap(200);
    map.counts.cases[5] = 10;
    std::ranges::fill(map.places.points, Point{3, 4});
    EXPECT_TRUE(circularScan(map.counts, map.places, {.simulation = {.count = 19}}).clusters.empty());
}

TEST(CircularScan, NeedsTwoCasesForAHighCluster) {
    ScanMap map = squareMap(5);
    map.counts.cases[0] = map.counts.cases[24] = 1;
    EXPECT_TRUE(circularScan(map.counts, map.places, {}).clusters.empty());
}

TEST(CircularScan, GivesTheOutlineOfAnEllipse) {
    ScanMap map = squareMap(9);
    std::ranges::fill(map.counts.cases, 2);
    std::fill_n(map.counts.cases.begin() + 37, 7, 20);
    const ScanCluster cluster = circularScan(map.counts, map.places, {}, {.ellipses = true}).clusters.at(0);
    EXPECT_THAT(cluster.cells, ElementsAre(37, 38, 39, 40, 41, 42, 43));
    EXPECT_THAT(cluster.outline.value(), testing::FieldsAre(40, testing::DoubleNear(0.75, 1e-12), 4, 90));
    EXPECT_NEAR(cluster.statistic, 0.8 * cluster.llr, 1e-10);
}

TEST(EchelonScan, ConnectsThroughAnAreaWithoutPeople) {
    ScanMap map = squareMap(5);
    std::ranges::fill(map.counts.cases, 2);
    map.counts.cases[11] = 20;
    map.counts.cases[13] = 25;
    map.counts.cases[12] = map.counts.population[12] = map.counts.expected[12] = 0;
    EXPECT_THAT(echelonScan(map.counts, map.neighbours, {}).clusters.at(0).cells, ElementsAre(11, 13));
    const EchelonSurface surface = echelonScanSurface(map.counts, map.neighbours, {}, EchelonIndex::Smr);
    EXPECT_EQ(findEchelons(surface.values, map.neighbours).peakCount(), 1U);
}

} // namespace
} // namespace clusterscope::test
