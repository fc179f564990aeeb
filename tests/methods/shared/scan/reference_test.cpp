#include "methods/circular_scan/circular_scan.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "methods/flexible_scan/flexible_scan.h"
#include "methods/neighbours/contiguity.h"
#include "methods/shared/scan/baseline.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using ScanReference = PublicData;

struct Published {
    std::size_t cells;
    double cases;
    double statistic;
};

void expectClusters(const ScanResult& result, const std::vector<Published>& published, double tolerance = 5e-7) {
    ASSERT_GE(result.clusters.size(), published.size());
    for (std::size_t index = 0; index < published.size(); ++index) {
        SCOPED_TRACE(published[index].statistic);
        EXPECT_EQ(result.clusters[index].cells.size(), published[index].cells);
        EXPECT_EQ(result.clusters[index].cases, published[index].cases);
        EXPECT_NEAR(result.clusters[index].statistic, published[index].statistic, tolerance);
    }
}

std::vector<Point> pointsIn(const Dataset& data, const std::string& x, const std::string& y) {
    std::vector<Point> points;
    for (std::size_t row = 0; row < data.numbers.at(x).size(); ++row)
        points.push_back({data.numbers.at(x)[row], data.numbers.at(y)[row]});
    return points;
}

ScanMap countiesIn(const Dataset& data, const std::string& cases, const std::string& population) {
    const std::vector<double>& people = data.numbers.at(population);
    return {{people.size(), 1, data.numbers.at(cases), people, people}, {}, contiguousAreas(data.polygons)};
}

/// The peers were given the centres of the counties' bounding boxes as planar coordinates.
ScanMap northCarolina() {
    const Dataset data = readDataset(dataPath("nc_sids.gpkg"));
    ScanMap map = countiesIn(data, "SID74", "BIR74");
    for (const MultiPolygon& county : data.polygons)
        map.places.points.push_back(boundsOf(county).centre());
    return map;
}

std::size_t indexIn(const std::vector<std::string>& names, const std::string& name) {
    return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
}

/// Lung cancer in 32 counties and 6 periods, standardised by age and sex. Bernalillo is the first county.
ScanMap newMexico() {
    const Dataset counties = readDataset(dataPath("nm_counties.gpkg"));
    const Dataset table = readDataset(dataPath("nm_lung.csv"));
    ScanMap map{{32, 6}, {pointsIn(counties, "x_km", "y_km")}, contiguousAreas(counties.polygons)};
    map.counts.cases = map.counts.population = map.counts.expected = std::vector<double>(192);
    const auto number = [&](const char* column, std::size_t row) { return std::stod(table.texts.at(column)[row]); };
    const auto stratum = [&](std::size_t row) { return table.texts.at("age_group")[row] + table.texts.at("sex")[row]; };
    const std::vector<std::string>& names = table.texts.at("county");
    std::map<std::string, double> cases;
    std::map<std::string, double> people;
    for (std::size_t row = 0; row < names.size(); ++row) {
        cases[stratum(row)] += number("cases", row);
        people[stratum(row)] += number("population", row);
    }
    for (std::size_t row = 0; row < names.size(); ++row) {
        const std::size_t cell = map.counts.cell(indexIn(counties.texts.at("county"), names[row]),
                                                 static_cast<std::size_t>(number("period", row)) - 1);
        map.counts.cases[cell] += number("cases", row);
        map.counts.population[cell] += number("population", row);
        map.counts.expected[cell] += number("population", row) * cases[stratum(row)] / people[stratum(row)];
    }
    return map;
}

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
                testing::FieldsAre(testing::_, testing::DoubleNear(1.59, 0.005), 3, 50));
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

} // namespace
} // namespace clusterscope::test
