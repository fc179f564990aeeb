#include "methods/flexible_scan/flexible_scan.h"
#include "tests/methods/shared/scan/published.h"

namespace clusterscope::test {
namespace {

// From rflexscan 1.2.0.
TEST_F(ScanReference, ConnectedSetsInNorthCarolinaMatchRflexscan) {
    const ScanMap map = northCarolina();
    const auto scan = [&](ScanSettings settings, std::size_t areas, const FlexibleOptions& options = {}) {
        settings.maxAreas = areas;
        settings.simulation.count = 0;
        return flexibleScan(map.counts, map.places, map.neighbours, settings, options);
    };
    const ScanSettings low{.direction = ScanDirection::Low};
    const ScanSettings binomial{.model = ScanModel::Bernoulli};
    expectClusters(scan({}, 10), {{5, 45, 15.147438}, {5, 69, 14.929611}, {1, 15, 11.577076}, {8, 97, 4.708975}});
    expectClusters(scan({}, 15), {{8, 92, 20.648492}, {5, 45, 15.147438}, {10, 108, 5.392344}, {2, 29, 2.658290}});
    expectClusters(scan(low, 12), {{10, 29, 17.866301}, {6, 58, 6.725210}, {7, 16, 4.997135}, {2, 7, 3.390934}});
    expectClusters(scan(binomial, 12), {{7, 77, 16.442533}, {5, 45, 15.190849}, {7, 81, 5.720952}});
    expectClusters(scan({}, 30, {true}), {{12, 116, 16.454595}, {6, 73, 15.302506}, {1, 15, 11.577076}});
    expectClusters(scan({}, 20, {true, 0.4}), {{13, 123, 16.506361}, {6, 73, 15.302506}, {1, 15, 11.577076}});
    expectClusters(scan(binomial, 30, {true}), {{12, 116, 16.494221}, {6, 73, 15.342011}, {1, 15, 11.622034}});
}

TEST(EndlessScan, OfConnectedSetsIsRefusedWithASizeThatWorks) {
    ScanMap map = squareMap(20);
    std::fill_n(map.counts.cases.begin(), 200, 30);
    EXPECT_THAT([&] { scanWith(ScanKind::Flexible, map, {.maxAreas = 50}); }, refuses("Use at most 3"));
    EXPECT_THAT([&] { scanWith(ScanKind::Restricted, map, {.maxAreas = 60}); }, refuses("Use at most 3"));
    EXPECT_THAT([&] { scanWith(ScanKind::Flexible, map, {.maxAreas = 65}); }, refuses("the limit is 64"));
}

} // namespace
} // namespace clusterscope::test
