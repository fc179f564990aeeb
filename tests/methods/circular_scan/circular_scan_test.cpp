#include "methods/circular_scan/circular_scan.h"
#include "tests/methods/shared/scan/published.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

TEST_F(ScanReference, HomicidesMatchSatscanAndRflexscan) {
    const Dataset data = readDataset(dataPath("us_homicides.gpkg"));
    ScanMap map = countiesIn(data, "CASES90", "PO90");
    map.places.points = pointsIn(data, "X", "Y");
    const std::size_t bronx = indexIn(data.texts.at("FIPS"), "36005");

    const ScanResult circles = scanWith(ScanKind::Circular, map, {.simulation = {.count = 19}});
    expectClusters(circles, {{1, map.counts.cases[bronx], 871.798311}, {485, 4391, 495.057136}});
    EXPECT_THAT(circles.clusters[0].cells, testing::ElementsAre(bronx));

    const ScanResult sets = scanWith(ScanKind::Flexible, map, {.maxAreas = 10, .simulation = {.count = 19}});
    expectClusters(sets, {{1, map.counts.cases[bronx], 871.798311}});
    EXPECT_THAT(sets.clusters[0].cells, testing::ElementsAre(bronx));
}

TEST_F(ScanReference, BernoulliCirclesInHumbersideMatchSatscan) {
    const Dataset data = readDataset(dataPath("humberside.gpkg"));
    AreaCounts counts{data.points.size(), 1, data.numbers.at("cases"), data.numbers.at("controls")};
    std::ranges::transform(counts.population, counts.cases, counts.population.begin(), std::plus());
    const ScanResult result =
        circularScan(counts, {data.points}, {.model = ScanModel::Bernoulli, .simulation = {.count = 9999}});
    ASSERT_GE(result.clusters.size(), 2U);
    for (const ScanCluster& cluster : std::span(result.clusters).first(2)) {
        EXPECT_EQ(cluster.cases, 4);
        EXPECT_NEAR(cluster.expected, 1.22, 0.005);
        EXPECT_NEAR(cluster.llr, 4.836516, 5e-7);
        EXPECT_NEAR(cluster.pValue, 0.67, 0.03);
    }
    EXPECT_EQ(result.significant, 0U);
}

// From SaTScan 10.3.2.
TEST_F(ScanReference, CirclesAndEllipsesInNorthCarolinaMatchSatscan) {
    const ScanMap map = northCarolina();
    const auto scan = [&](ScanSettings settings, const CircleOptions& circles = {}) {
        settings.simulation.count = 0;
        return circularScan(map.counts, map.places, settings, circles);
    };
    const ScanSettings low{.direction = ScanDirection::Low};
    expectClusters(scan({}), {{46, 403, 15.758725}, {1, 12, 2.296866}, {1, 16, 2.248394}});
    expectClusters(scan(low), {{15, 69, 22.031305}, {2, 22, 3.896599}, {3, 0, 2.241502}});
    expectClusters(scan({.direction = ScanDirection::Both}), {{15, 69, 22.031305}, {46, 403, 15.758725}});
    expectClusters(scan({}, {true, 0}), {{30, 253, 22.823858}, {1, 15, 11.577076}, {2, 29, 2.658290}});
    expectClusters(scan({}, {true, 0.5}), {{35, 259, 18.288090}, {1, 15, 11.577076}, {2, 29, 2.506260}});
    expectClusters(scan({}, {true, 1}), {{45, 410, 17.439662}, {2, 29, 2.362924}, {1, 12, 2.296866}});
    expectClusters(scan(low, {true}), {{15, 69, 22.031305}, {2, 18, 3.625813}});
    expectClusters(scan({.maxRadius = 0.3}, {true}), {{7, 85, 13.522883}, {5, 44, 12.345592}, {6, 73, 2.567886}});
    EXPECT_THAT(scan({}, {true}).clusters[0].outline.value(),
                testing::FieldsAre(testing::_, testing::DoubleNear(1.59, 0.005), 3, 50, std::nullopt));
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
    EXPECT_THAT(cluster.outline.value(), testing::FieldsAre(40, testing::DoubleNear(0.75, 1e-12), 4, 90, std::nullopt));
    EXPECT_NEAR(cluster.statistic, 0.8 * cluster.llr, 1e-10);
}

} // namespace
} // namespace clusterscope::test
