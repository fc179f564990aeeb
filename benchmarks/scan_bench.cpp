#include "benchmarks/bench_main.h"
#include "methods/circular_scan/circular_scan.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "methods/flexible_scan/flexible_scan.h"
#include "methods/neighbours/neighbours.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "tests/support/public_data.h"

#include <filesystem>
#include <numeric>

namespace clusterscope {
namespace {

struct CountyMap {
    AreaCounts counts;
    Places places;
    Graph neighbours;
};

/// The homicides of 1990 in 3,085 counties; empty without the public data.
CountyMap homicides() {
    const std::string path = test::dataPath("us_homicides.gpkg");
    if (!std::filesystem::exists(path))
        return {};
    const test::Dataset data = test::readDataset(path);
    const std::vector<double>& people = data.numbers.at("PO90");
    CountyMap map{{people.size(), 1, data.numbers.at("CASES90"), people, people}, {}, contiguousAreas(data.polygons)};
    for (std::size_t county = 0; county < people.size(); ++county)
        map.places.points.push_back({data.numbers.at("X")[county], data.numbers.at("Y")[county]});
    return map;
}

/// Places scattered about the points of a grid, in random order, each expecting about five cases a period.
CountyMap scatteredPlaces(std::size_t places, std::size_t periods = 1) {
    Random random(1);
    std::vector<std::uint32_t> areaAt(places);
    std::iota(areaAt.begin(), areaAt.end(), 0U);
    random.shuffle(std::span(areaAt));
    const auto side = static_cast<std::size_t>(std::sqrt(places));
    CountyMap map{{places, periods}, {std::vector<Point>(places)}};
    std::vector<Graph::Link> links;
    for (std::size_t spot = 0; spot < places; ++spot) {
        const std::size_t row = spot / side;
        map.places.points[areaAt[spot]] = {spot % side + random.uniform(), row + random.uniform()};
        for (const std::size_t back : {std::size_t{1}, side, side + 1})
            if (spot >= back && (back == side || spot % side > 0))
                links.push_back({areaAt[spot], areaAt[spot - back]});
    }
    map.neighbours = Graph(places, links);
    for (std::size_t cell = 0; cell < map.counts.cellCount(); ++cell) {
        map.counts.expected.push_back(random.uniform(1, 9));
        map.counts.cases.push_back(static_cast<double>(random.poisson(map.counts.expected.back())));
    }
    return map;
}

ScanResult circles(const CountyMap& map) {
    return circularScan(map.counts, map.places, {});
}
ScanResult ellipses(const CountyMap& map) {
    return circularScan(map.counts, map.places, {.maxAreas = 100}, {.ellipses = true});
}
ScanResult cylinders(const CountyMap& map) {
    return spaceTimeScan(map.counts, map.places, {.maxAreas = 100}, {});
}
ScanResult echelons(const CountyMap& map) {
    return echelonScan(map.counts, map.neighbours, {.maxAreas = 100});
}
ScanResult smoothedEchelons(const CountyMap& map) {
    return echelonScan(map.counts, map.neighbours, {.maxAreas = 100}, {.index = EchelonIndex::Ebsmr});
}
ScanResult connectedSets(const CountyMap& map) {
    return flexibleScan(map.counts, map.places, map.neighbours, {.maxAreas = 10});
}
ScanResult restrictedSets(const CountyMap& map) {
    return flexibleScan(map.counts, map.places, map.neighbours, {.maxAreas = 20}, {.restricted = true});
}

using Scan = ScanResult (*)(const CountyMap&);

void timeScan(benchmark::State& state, Scan scan, const CountyMap& map) {
    if (map.counts.areas == 0)
        return state.SkipWithError("no us_homicides.gpkg in CLUSTERSCOPE_TEST_DATA");
    ScanResult result;
    for ([[maybe_unused]] auto iteration : state)
        result = scan(map);
    for (std::size_t index = 0; index < std::min<std::size_t>(result.clusters.size(), 5); ++index) {
        state.counters["llr" + std::to_string(index + 1)] = result.clusters[index].llr;
        state.counters["areas" + std::to_string(index + 1)] = static_cast<double>(result.clusters[index].cells.size());
    }
    state.counters["mean_maximum"] = std::accumulate(result.maxima.begin(), result.maxima.end(), 0.0) / 999;
}

void counties(benchmark::State& state, Scan scan) {
    static const CountyMap map = homicides();
    timeScan(state, scan, map);
}

void scattered(benchmark::State& state, Scan scan, std::size_t periods) {
    timeScan(state, scan, scatteredPlaces(static_cast<std::size_t>(state.range(0)), periods));
}

void inWallTime(benchmark::internal::Benchmark* run) {
    run->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime()->UseRealTime();
}

BENCHMARK_CAPTURE(counties, circular, circles)->Apply(inWallTime);
BENCHMARK_CAPTURE(counties, elliptic, ellipses)->Apply(inWallTime);
BENCHMARK_CAPTURE(counties, echelon, echelons)->Apply(inWallTime);
BENCHMARK_CAPTURE(counties, echelon_ebsmr, smoothedEchelons)->Apply(inWallTime);
BENCHMARK_CAPTURE(counties, flexible, connectedSets)->Apply(inWallTime);
BENCHMARK_CAPTURE(counties, restricted, restrictedSets)->Apply(inWallTime);
BENCHMARK_CAPTURE(scattered, circular, circles, 1)->Arg(3000)->Arg(30'000)->Apply(inWallTime);
BENCHMARK_CAPTURE(scattered, echelon, echelons, 1)->Arg(3000)->Arg(30'000)->Apply(inWallTime);
BENCHMARK_CAPTURE(scattered, flexible, connectedSets, 1)->Arg(3000)->Arg(30'000)->Apply(inWallTime);
BENCHMARK_CAPTURE(scattered, spacetime, cylinders, 12)->Arg(300)->Arg(3000)->Apply(inWallTime);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
