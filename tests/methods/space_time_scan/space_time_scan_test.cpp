#include "methods/space_time_scan/space_time_scan.h"
#include "tests/methods/shared/scan/published.h"

namespace clusterscope::test {
namespace {

TEST_F(ScanReference, ProspectivePermutationOfNewYorkFeverMatchesSatscan) {
    const Dataset data = readDataset(dataPath("nyc_fever.gpkg"));
    Places places{.degrees = data.points};
    std::ranges::sort(places.degrees);
    places.degrees.erase(std::unique(places.degrees.begin(), places.degrees.end()), places.degrees.end());
    AreaCounts counts{places.degrees.size(), 24, std::vector<double>(24 * places.degrees.size())};
    for (std::size_t row = 0; row < data.points.size(); ++row) {
        const auto area = std::ranges::lower_bound(places.degrees, data.points[row]) - places.degrees.begin();
        const std::size_t day = std::stoul(data.texts.at("date")[row].substr(8));
        counts.cases.at(counts.cell(area, day - 1)) += data.numbers.at("cases")[row];
    }
    const ScanSettings settings{.model = ScanModel::Permutation, .maxRadius = 3000, .simulation = {.count = 9999}};
    const ScanCluster cluster = spaceTimeScan(counts, places, settings, {7, true}).clusters.at(0);
    EXPECT_EQ(counts.periodOf(cluster.cells.front()) + 1, 22U);
    EXPECT_EQ(counts.periodOf(cluster.cells.back()) + 1, 24U);
    EXPECT_EQ(cluster.cases, 4);
    EXPECT_NEAR(cluster.expected, 0.67, 0.005);
    EXPECT_NEAR(cluster.llr, 3.845418, 5e-7);
    EXPECT_NEAR(cluster.pValue, 0.17, 0.03);
}

// From SaTScan 10.3.2. It interpolates a population that changes, so it was given each county's rounded expected cases
// over all periods as a constant one. A size here is counties times periods.
TEST_F(ScanReference, CylindersInNewMexicoMatchSatscan) {
    ScanMap map = newMexico();
    const std::vector<double> constant = sumOverPeriods(map.counts.expected, map.counts.areas);
    for (std::size_t cell = 0; cell < map.counts.cellCount(); ++cell)
        map.counts.population[cell] = map.counts.expected[cell] = std::round(constant[map.counts.areaOf(cell)]);
    const ScanResult retrospective = scanWith(ScanKind::SpaceTime, map, {});
    expectClusters(retrospective, {{8, 1257, 203.940052}});
    EXPECT_NEAR(retrospective.clusters.at(0).relativeRisk, 1.94, 0.005);
    // SaTScan's second cluster, about Chaves too, is not the best that avoids the first.
    EXPECT_GT(retrospective.clusters.at(1).llr, 25.221444);
    expectClusters(scanWith(ScanKind::SpaceTime, map, {.direction = ScanDirection::Low}), {{24, 661, 149.387725}});
    expectClusters(scanWith(ScanKind::Prospective, map, {}), {{8, 1257, 203.940052}});
    const ScanResult permuted = scanWith(ScanKind::SpaceTime, map, {.model = ScanModel::Permutation});
    expectClusters(permuted, {{12, 722, 6.108814}, {30, 1109, 5.061382}});
    EXPECT_NEAR(permuted.clusters.at(1).pValue, 0.091, 0.04);
}

} // namespace
} // namespace clusterscope::test
