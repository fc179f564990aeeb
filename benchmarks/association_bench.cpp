#include "benchmarks/bench_data.h"
#include "tests/support/clumped_scenes.h"

#include <map>

namespace clusterscope {
namespace {

/// All 15 pairs of the six kinds of tree, with 999 shifts. It answers with their curves, one after another.
void pairsOfLansing(benchmark::State& state) {
    if (lacksData(state))
        return;
    const test::Dataset trees = test::readDataset(test::dataPath("lansing.gpkg"));
    std::map<std::string, std::vector<Point>> species;
    for (std::size_t tree = 0; tree < trees.points.size(); ++tree)
        species[trees.texts.at("species")[tree]].push_back(trees.points[tree]);
    PointPatterns patterns;
    for (const auto& [name, points] : species)
        patterns.emplace_back(points);
    Associations found;
    for ([[maybe_unused]] auto run : state)
        found = associateEachPair(patterns, Region(Box{0, 0, 924, 924}), {});
    std::vector<double> k;
    for (const Association& pair : found.pairs)
        k.insert(k.end(), pair.values.begin(), pair.values.end());
    if (std::getenv("CLUSTERSCOPE_BENCH_INPUT"))
        answerWithK(state, k);
}

/// The false alarms on 500 maps, and the power on 200 where half of the clumps keep to the partner.
void associationRates(benchmark::State& state, test::Clumps clumps) {
    const Region square(Box{0, 0, 1000, 1000});
    for ([[maybe_unused]] auto run : state) {
        const Region area = state.range(0) == 0 ? square : test::raggedPlot();
        const auto partner = static_cast<test::Partner>(state.range(1));
        state.counters["false_alarms"] = test::shareOfAssociations(area, partner, clumps, 0, 500);
        state.counters["power"] = test::shareOfAssociations(area, partner, clumps, 0.5, 200);
    }
}

void inEachAreaWithEachPartner(benchmark::internal::Benchmark* rates) {
    once(rates->ArgNames({"ragged", "streams"})->ArgsProduct({{0, 1}, {0, 1}}));
}

BENCHMARK(pairsOfLansing)->Apply(once);
BENCHMARK_CAPTURE(associationRates, usual, {})->Apply(inEachAreaWithEachPartner);
BENCHMARK_CAPTURE(associationRates, fewTight, {6, 25, 12})->Apply(inEachAreaWithEachPartner);
BENCHMARK_CAPTURE(associationRates, wide, {12, 30, 70})->Apply(inEachAreaWithEachPartner);
BENCHMARK_CAPTURE(associationRates, sparse, {15, 1.5, 25})->Apply(inEachAreaWithEachPartner);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
