#include "tests/methods/shared/scan/maps.h"

#include "methods/circular_scan/circular_scan.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "methods/flexible_scan/flexible_scan.h"
#include "methods/space_time_scan/space_time_scan.h"

namespace clusterscope::test {

ScanMap squareMap(std::size_t side, std::size_t periods, double people) {
    ScanMap map{.counts = {.areas = side * side, .periods = periods}};
    map.counts.cases.assign(map.counts.cellCount(), 0);
    map.counts.population.assign(map.counts.cellCount(), people);
    map.counts.expected = map.counts.population;
    std::vector<Graph::Link> links;
    for (std::uint32_t area = 0; area < map.counts.areas; ++area) {
        const std::size_t row = area / side;
        map.places.points.push_back({static_cast<double>(area % side), static_cast<double>(row)});
        if (area % side > 0)
            links.push_back({area, area - 1});
        if (row > 0)
            links.push_back({area, static_cast<std::uint32_t>(area - side)});
    }
    map.neighbours = Graph(map.counts.areas, links);
    return map;
}

ScanMap awkwardMap(std::size_t side, std::size_t periods, double people, Random& random) {
    ScanMap map = squareMap(side, periods);
    for (double& population : map.counts.population)
        population = random.below(12) == 0 ? 0 : people * (1 << random.below(4));
    map.counts.expected = map.counts.population;
    std::vector<Point>& points = map.places.points;
    for (std::size_t area = 1; area < points.size(); ++area) {
        const std::uint32_t fate = random.below(10);
        if (fate == 0)
            points[area] = points[area - 1];
        else if (fate < 4)
            points[area] = points[area] + Point{random.uniform(-0.4, 0.4), random.uniform(-0.4, 0.4)};
    }
    return map;
}

void drawCases(ScanMap& map, Random& random, const std::function<double(std::size_t, std::size_t)>& risk) {
    AreaCounts& counts = map.counts;
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        counts.cases[cell] = static_cast<double>(random.binomial(static_cast<std::int64_t>(counts.population[cell]),
                                                                 risk(counts.areaOf(cell), counts.periodOf(cell))));
}

void drawCases(ScanMap& map, Random& random, double risk) {
    drawCases(map, random, [=](std::size_t, std::size_t) { return risk; });
}

std::string nameOf(ScanKind kind) {
    constexpr std::array names{"Circular", "Elliptic",   "SpaceTime", "Prospective",
                               "Flexible", "Restricted", "Echelon",   "EchelonEbsmr"};
    return names.at(static_cast<std::size_t>(kind));
}

ScanResult scanWith(ScanKind kind, const ScanMap& map, const ScanSettings& settings, const Progress& progress) {
    using enum ScanKind;
    if (kind == Circular || kind == Elliptic)
        return circularScan(map.counts, map.places, settings, {.ellipses = kind == Elliptic}, progress);
    if (kind == SpaceTime || kind == Prospective)
        return spaceTimeScan(map.counts, map.places, settings, {.prospective = kind == Prospective}, progress);
    if (kind == Flexible || kind == Restricted)
        return flexibleScan(map.counts, map.places, map.neighbours, settings, {.restricted = kind == Restricted},
                            progress);
    return echelonScan(map.counts, overPeriods(map.neighbours, map.counts.periods), settings,
                       {kind == Echelon ? EchelonIndex::Smr : EchelonIndex::Ebsmr, map.places}, progress);
}

} // namespace clusterscope::test
