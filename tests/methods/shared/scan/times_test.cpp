#include "methods/shared/scan/cylinder_scan.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

TEST(TimesOfCentres, BindTheDataAndTheReplicatesAsIfEachCentreWereScannedAlone) {
    Random random(21);
    ScanMap map = awkwardMap(4, 12, 30, random);
    drawCases(map, random, 0.05);
    const std::vector<Point> grid{{0, 0}, {3, 2}, {3, 2}};
    const std::vector<RunLimits> times{{{1, 3}, {2, 6}}, {{0, 2}, {0, 3}}, {{7, 11}, {9, 10}}};
    for (const std::size_t longest : {1, 5}) {
        const ScanSettings settings{.direction = ScanDirection::Both, .simulation = {.count = 40}};
        double best = 0;
        std::vector<double> maxima(40);
        for (std::size_t centre = 0; centre < grid.size(); ++centre) {
            map.places.gridPoints = {grid[centre]};
            const Durations own{
                .periods = 12, .longest = longest, .starts = times[centre].starts, .ends = times[centre].ends};
            const ScanResult alone =
                scanCylinders(map.counts, map.places, settings, {.durations = own}, Secondaries::BestOfTheRest, {});
            best = std::max(best, alone.clusters.at(0).statistic);
            std::ranges::transform(maxima, alone.maxima, maxima.begin(), std::ranges::max);
        }
        map.places.gridPoints = grid;
        const ScanResult all =
            scanCylinders(map.counts, map.places, settings, {.durations = {12, longest}, .timesOfCentres = times},
                          Secondaries::BestOfEachCentre, {});
        EXPECT_NEAR(all.clusters.at(0).statistic, best, 1e-9);
        EXPECT_THAT(all.maxima, testing::Pointwise(testing::DoubleNear(1e-9), maxima));
        for (const ScanCluster& cluster : all.clusters) {
            const RunLimits& limits = times.at(cluster.outline.value().gridPoint.value());
            const PeriodRun run = map.counts.runOf(cluster.cells);
            EXPECT_TRUE(limits.starts.holds(run.first) && limits.ends.holds(run.last));
        }
    }
}

// The statistics are those of SaTScan 10.3.2.
TEST(IterativeScanOfTime, TakesOutThePeriodsOfEachCluster) {
    AreaCounts counts{1, 28, {7, 3, 1, 1, 3, 4, 1, 3, 2, 2, 3, 3, 3, 4, 7, 2, 1, 5, 1, 5, 2, 2, 7, 5, 6, 5, 7, 11}};
    counts.expected.assign(28, 1);
    const ScanResult result = scanPeriods(counts, {.listing = {.iterative = IterativeListing()}}, {28, 14}, {});
    ASSERT_EQ(result.clusters.size(), 2U);
    EXPECT_EQ(counts.runOf(result.clusters[0].cells), (PeriodRun{22, 27}));
    EXPECT_NEAR(result.clusters[0].statistic, 8.100864, 1e-6);
    EXPECT_NEAR(result.clusters[1].statistic, 2.127351, 1e-6);
}

} // namespace
} // namespace clusterscope::test
