#include "benchmarks/bench_data.h"
#include "methods/neighbours/neighbours.h"
#include "methods/rates/rates.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/simulation/random.h"

#include <fstream>

namespace clusterscope {
namespace {

/// The counters are the median risks. If CLUSTERSCOPE_BENCH_MAP names a file, the map is written there for the peer:
/// the number of areas, the cases and the expected cases of each, and then the links.
void spatialModelOf(benchmark::State& state, const char* file, const char* casesField, const char* peopleField) {
    if (lacksData(state))
        return;
    const test::Dataset map = test::readDataset(test::dataPath(file));
    const std::vector<double>& cases = map.numbers.at(casesField);
    std::vector<double> expected = map.numbers.at(peopleField);
    const double rate = totalOf(cases) / totalOf(expected);
    for (double& value : expected)
        value *= rate;
    const Graph neighbours = contiguousAreas(map.polygons);
    std::vector<AreaRate> areas(cases.size());
    for ([[maybe_unused]] auto iteration : state)
        fitSpatialModel(cases, expected, neighbours, areas);
    std::vector<double> medians(areas.size());
    std::ranges::transform(areas, medians.begin(), [](const AreaRate& area) { return area.bym.value; });
    answerWithK(state, medians);

    if (const char* path = std::getenv("CLUSTERSCOPE_BENCH_MAP")) {
        std::ofstream text(path);
        text.precision(17);
        text << cases.size() << '\n';
        for (std::size_t area = 0; area < cases.size(); ++area)
            text << cases[area] << ' ' << expected[area] << '\n';
        for (const auto [from, to] : neighbours.links())
            text << from + 1 << ' ' << to + 1 << '\n';
    }
}
BENCHMARK_CAPTURE(spatialModelOf, sids, "nc_sids.gpkg", "SID74", "BIR74")->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(spatialModelOf, homicides, "us_homicides.gpkg", "CASES90", "PO90")->Apply(once);

/// Areas at random places with Delaunay neighbours, as uneven in size as counties, and a risk in waves and in noise.
void spatialModelAtScale(benchmark::State& state) {
    Random random(1);
    std::vector<Point> centres;
    std::vector<double> cases;
    std::vector<double> expected;
    for (std::int64_t area = 0; area < state.range(0); ++area) {
        const Point at = centres.emplace_back(Point{random.uniform(), random.uniform()});
        expected.push_back(2.5 * std::exp(1.4 * random.normal()));
        const double logRisk = 0.6 * std::sin(40 * at.x) * std::sin(30 * at.y) + 0.25 * random.normal();
        cases.push_back(static_cast<double>(random.poisson(expected.back() * std::exp(logRisk))));
    }
    const Graph neighbours = delaunayNeighbours(centres);
    std::vector<AreaRate> areas(cases.size());
    for ([[maybe_unused]] auto iteration : state)
        state.counters["sigma"] = fitSpatialModel(cases, expected, neighbours, areas).sigma;
}
BENCHMARK(spatialModelAtScale)->Arg(3085)->Arg(30'850)->Apply(once);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
