#include "methods/echelon/echelon.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "tests/methods/shared/scan/published.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

TEST_F(ScanReference, EchelonsOverTimeInNewMexicoMatchKajinishi) {
    const ScanMap map = newMexico();
    EXPECT_EQ(map.counts.cases[0], 310);
    EXPECT_NEAR(map.counts.expected[0], 324.505121, 5e-7);
    const ScanResult result = scanWith(ScanKind::Echelon, map, {.maxAreas = 30});
    expectClusters(result, {{29, 1979, 93.883}}, 5e-4);
    EXPECT_NEAR(result.clusters[0].expected, 1476.2406, 5e-5);
    EXPECT_EQ(result.clusters[0].pValue, 0.001);
}

TEST_F(ScanReference, EchelonsInNorthCarolinaMatchTheRPackage) {
    const ScanMap map = northCarolina();
    ScanResult result = scanWith(ScanKind::Echelon, map, {.maxAreas = 20, .simulation = {.count = 9999}});
    expectClusters(result, {{13, 123, 16.50636}, {6, 73, 15.30251}}, 5e-6);
    EXPECT_NEAR(result.clusters[0].expected, 72.7821, 5e-5);
    std::ranges::sort(result.maxima);
    EXPECT_NEAR(result.maxima[4999], 7.4, 0.25);
    EXPECT_NEAR(result.maxima[9499], 12.9, 0.5);

    expectClusters(scanWith(ScanKind::Echelon, map, {}), {{39, 399, 41.11177}}, 5e-6);
    expectClusters(scanWith(ScanKind::Echelon, map, {.model = ScanModel::Bernoulli, .maxAreas = 20}),
                   {{13, 123, 16.54577}}, 5e-6);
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
