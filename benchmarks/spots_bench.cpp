#include "benchmarks/bench_data.h"
#include "methods/hdbscan/hdbscan.h"
#include "methods/hot_spots/hot_spots.h"
#include "methods/neighbours/neighbours.h"

namespace clusterscope {
namespace {

void homicideSpots(benchmark::State& state) {
    if (lacksData(state))
        return;
    test::Dataset counties = test::readDataset(test::dataPath("us_homicides.gpkg"));
    const Graph graph = contiguousAreas(counties.polygons);
    std::vector<LocalStatistic> found;
    for ([[maybe_unused]] auto run : state)
        found = findHotSpots({{counties.numbers["HR90"]}, graph}, {9999});
    for (std::size_t area = 0; area < found.size(); ++area) {
        state.counters["k" + std::to_string(area)] = found[area].localI();
        state.counters["p" + std::to_string(area)] = found[area].pValue;
    }
}

/// Skewed values on a square of cells.
void spotsOfCells(benchmark::State& state) {
    const auto side = static_cast<int>(std::sqrt(static_cast<double>(state.range(0))));
    Random random(1);
    std::vector<Point> centres;
    std::vector<double> values;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            centres.push_back({1.0 * column, 1.0 * row});
            values.push_back(std::exp(random.normal() + std::sin(column / 9.0) * std::sin(row / 9.0)));
        }
    }
    const Graph graph = neighboursWithin(centres, 1.5);
    for ([[maybe_unused]] auto run : state)
        state.counters["q"] =
            std::ranges::min(findHotSpots({{values}, graph}, {9999}), {}, &LocalStatistic::qValue).qValue;
}

void clusterHierarchically(benchmark::State& state, std::span<const Point> points) {
    for ([[maybe_unused]] auto run : state) {
        const HierarchicalClusters found = findHierarchicalClusters(points, {});
        state.counters["length"] = found.totalLength;
        state.counters["clusters"] = static_cast<double>(found.clusters.sizes.size());
    }
}

void hdbscanOfTrees(benchmark::State& state) {
    if (!lacksData(state))
        clusterHierarchically(state, test::readDataset(test::dataPath("scbi_trees.gpkg")).points);
}

/// Four in five of the points lie in clusters of about a thousand, from 10 m to 200 m wide.
void hdbscanOfTown(benchmark::State& state) {
    Random random(1);
    const double side = 13 * std::sqrt(static_cast<double>(state.range(0)));
    std::vector<Point> points(state.range(0));
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::size_t parent = i % (points.size() / 1000);
        points[i] = i < points.size() / 5 ? Point{random.uniform(), random.uniform()} * side
                                          : points[parent] + Point{random.normal(), random.normal()} *
                                                                 (10.0 * static_cast<double>(1 + parent % 20));
    }
    clusterHierarchically(state, points);
}

BENCHMARK(homicideSpots)->Apply(once);
BENCHMARK(spotsOfCells)->Arg(25'000)->Arg(250'000)->Apply(once);
BENCHMARK(hdbscanOfTrees)->Apply(once);
BENCHMARK(hdbscanOfTown)->Arg(100'000)->Arg(1'000'000)->Apply(once);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
