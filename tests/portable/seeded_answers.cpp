// Prints what each method with a seed answers, to nine digits: systems' logarithms and sines differ in the last bit.

#include "methods/analyse_cases/analyse_cases.h"
#include "methods/association/association.h"
#include "methods/basic_sections/basic_sections.h"
#include "methods/case_control_k/case_control_k.h"
#include "methods/hdbscan/hdbscan.h"
#include "methods/hot_spots/hot_spots.h"
#include "methods/knox/knox.h"
#include "methods/linear_l/linear_l.h"
#include "methods/moran/moran.h"
#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "methods/network_k/network_k.h"
#include "methods/quadrat/quadrat.h"
#include "methods/relative_risk/relative_risk.h"
#include "methods/ripley/ripley.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/methods/shared/streets.h"
#include "tests/support/uneven_country.h"

#include <cstdio>

namespace clusterscope::test {
namespace {

constexpr Simulation seeded{99, 5};

/// A sum that also tells the order.
template <typename Items, typename Projection = std::identity>
void print(const std::string& name, const Items& items, Projection project = {}) {
    double sum = 0;
    for (double rank = 0; const auto& item : items)
        sum += std::sqrt(++rank) * std::abs(std::invoke(project, item));
    std::printf("%s %zu %.8e\n", name.c_str(), std::size(items), sum);
}

void printPointMethods() {
    const UnevenCountry& country = unevenCountry();
    const Region& area = country.area();
    Random random(1);
    const std::vector<Point> cases = country.cases(300, random, 40, discAbout(UnevenCountry::moor, 3000));
    const std::vector<Point> controls = country.cases(500, random);
    std::vector<double> days(cases.size());
    std::ranges::generate(days, [&] { return random.below(200); });
    const QuadratGrid grid = QuadratGrid::automatic(area, cases.size());

    print("quadrat", testQuadrats(grid, grid.count(cases), seeded).simulated);
    print("nearest", testNearestNeighbours(cases, area, {.simulation = seeded}).envelope.value().mean);
    print("ripley",
          ripleyCurve(cases, area, {.simulation = seeded, .null = country.cells().asNull()}).envelope.value().mean);
    print("case-control", caseControlK(cases, controls, area, {.simulation = seeded}).envelope.value().mean);
    print("association",
          associateWithPoints({cases}, controls, area, {.simulation = seeded}).pairs.front().envelope.value().mean);
    print("risk", relativeRisk(cases, country.cells(), area, {.simulation = seeded}).simulated);
    print("knox", knoxTest({cases, days}, {.distance = 2000, .window = 14, .simulation = seeded}).simulated);
    print("analysis", analyseCases(cases, {}, &country.cells(), area, seeded).searches,
          &std::pair<CaseSearch, double>::second);
    print("dbscan",
          testDensityClusters(cases, findDensityClusters(cases, 900, 3), country.cells(), area, {900, 3, seeded}),
          &TestedCluster::pValue);
    print("hdbscan",
          testHierarchicalClusters(cases, findHierarchicalClusters(cases, {}), {}, country.cells(), area, seeded),
          &TestedCluster::pValue);
}

void printLineMethods() {
    const std::vector<Line> streets = awkwardStreets(8, 1);
    const LineNetwork network(streets, {});
    const std::vector<NetworkSpot> spots = spotsOf(network, awkwardSpots(network, 80, 2));
    print("network", networkK(network, spots, {.maxDistance = 300, .simulation = seeded}).envelope.value().mean);
    const Region area(Box{-200, -30, 800, 800});
    Random random(2);
    print("linear", linearL(area.randomPoints(100, random), basicSections(streets, {}), area,
                            {.buffer = 200, .simulation = seeded})
                        .envelope.value()
                        .mean);
}

void printAreaMethods() {
    Random random(3);
    for (int index = 0; index <= static_cast<int>(ScanKind::EchelonEbsmr); ++index) {
        const auto kind = static_cast<ScanKind>(index);
        ScanMap map = awkwardMap(8, kind == ScanKind::SpaceTime || kind == ScanKind::Prospective ? 12 : 1, 200, random);
        drawCases(map, random, 0.05);
        const ScanResult result = scanWith(kind, map, {.maxAreas = 8, .simulation = seeded});
        print(nameOf(kind), result.maxima);
        print("its clusters", result.clusters,
              [](const ScanCluster& cluster) { return cluster.llr + cluster.cells.front(); });
    }
    ScanMap map = awkwardMap(12, 1, 20, random);
    drawCases(map, random, 0.05);
    const ComparedAreas areas({map.counts.cases, map.counts.population}, map.neighbours);
    print("moran", moranTest(areas, {}, seeded).simulated);
    print("spots", findHotSpots(areas, seeded), &LocalStatistic::pValue);
}

} // namespace
} // namespace clusterscope::test

int main() try {
    clusterscope::test::printPointMethods();
    clusterscope::test::printLineMethods();
    clusterscope::test::printAreaMethods();
    return 0;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
