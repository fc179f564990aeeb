#include "benchmarks/bench_main.h"
#include "methods/echelon/echelon.h"
#include "methods/neighbours/neighbours.h"
#include "methods/shared/simulation/random.h"

namespace clusterscope {
namespace {

std::size_t sideFor(const benchmark::State& state) {
    return static_cast<std::size_t>(std::round(std::sqrt(static_cast<double>(state.range(0)))));
}

/// The nodes of a square grid, each moved at random.
std::vector<Point> shakenGrid(std::size_t side) {
    Random random(1);
    std::vector<Point> nodes;
    for (std::size_t row = 0; row < side; ++row)
        for (std::size_t column = 0; column < side; ++column)
            nodes.push_back({100.0 * static_cast<double>(column) + random.uniform(0, 45),
                             100.0 * static_cast<double>(row) + random.uniform(0, 45)});
    return nodes;
}

/// Irregular four-sided areas that tile a square.
std::vector<MultiPolygon> patchwork(std::size_t side) {
    const std::vector<Point> nodes = shakenGrid(side + 1);
    std::vector<MultiPolygon> areas;
    areas.reserve(side * side);
    for (std::size_t row = 0; row < side; ++row)
        for (std::size_t at = row * (side + 1); at < row * (side + 1) + side; ++at)
            areas.push_back({{{nodes[at], nodes[at + 1], nodes[at + side + 2], nodes[at + side + 1], nodes[at]}}});
    return areas;
}

enum class Terrain { Hills, Noise, Classes };

/// Hills stand on a plain of zeros, as in a kernel density. Noise has the most echelons, and classes the most ties.
template <typename Value>
std::vector<Value> terrainOf(Terrain terrain, std::size_t side) {
    Random random(2);
    std::vector<double> wave(2 * side);
    for (std::size_t step = 0; step < wave.size(); ++step)
        wave[step] = std::sin(static_cast<double>(step) / 37) + std::sin(static_cast<double>(step) / 101);
    std::vector<Value> values(side * side);
    for (std::size_t row = 0, cell = 0; row < side; ++row)
        for (std::size_t column = 0; column < side; ++column, ++cell)
            values[cell] = static_cast<Value>(terrain == Terrain::Hills
                                                  ? std::max(0.0, wave[row] * wave[column + 9] + wave[row + column] / 3)
                                              : terrain == Terrain::Noise ? random.uniform()
                                                                          : random.below(5));
    return values;
}

/// Everything that the algorithms work out from a tree.
void describe(benchmark::State& state, const EchelonTree& tree) {
    state.counters["peaks"] = static_cast<double>(indicatorsOf(tree).peaks);
    state.counters["cycles"] = static_cast<double>(profileOf(tree).size());
    benchmark::DoNotOptimize(shapeCodeOf(tree));
}

void areas(benchmark::State& state, Contiguity rule) {
    const std::vector<MultiPolygon> polygons = patchwork(sideFor(state));
    const std::vector<double> values = terrainOf<double>(Terrain::Noise, sideFor(state));
    for ([[maybe_unused]] const auto pass : state)
        describe(state, findEchelons(values, contiguousAreas(polygons, rule)));
}

void merging(benchmark::State& state) {
    const EchelonTree tree = findEchelons(terrainOf<float>(Terrain::Noise, sideFor(state)), Mesh{sideFor(state)});
    for ([[maybe_unused]] const auto pass : state)
        state.counters["steps"] = static_cast<double>(mergePeaks(tree, 2).steps.size());
}

void delaunay(benchmark::State& state) {
    const std::vector<Point> points = shakenGrid(sideFor(state));
    for ([[maybe_unused]] const auto pass : state)
        state.counters["links"] = static_cast<double>(delaunayNeighbours(points).linkCount());
}

void raster(benchmark::State& state, Terrain terrain) {
    const std::vector<float> values = terrainOf<float>(terrain, sideFor(state));
    for ([[maybe_unused]] const auto pass : state)
        describe(state, findEchelons(values, Mesh{sideFor(state)}));
}

template <std::int64_t size>
void atSizeAndATenth(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(size / 10)->Arg(size)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime();
}

BENCHMARK_CAPTURE(areas, queen, Contiguity::Queen)->Apply(atSizeAndATenth<1'000'000>);
BENCHMARK_CAPTURE(areas, rook, Contiguity::Rook)->Apply(atSizeAndATenth<1'000'000>);
BENCHMARK(merging)->Apply(atSizeAndATenth<1'000'000>);
BENCHMARK(delaunay)->Apply(atSizeAndATenth<1'000'000>);
BENCHMARK_CAPTURE(raster, hills, Terrain::Hills)->Apply(atSizeAndATenth<25'000'000>);
BENCHMARK_CAPTURE(raster, noise, Terrain::Noise)->Apply(atSizeAndATenth<25'000'000>);
BENCHMARK_CAPTURE(raster, classes, Terrain::Classes)->Apply(atSizeAndATenth<25'000'000>);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
