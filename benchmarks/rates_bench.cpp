#include "methods/rates/rates.h"
#include "methods/shared/simulation/random.h"

#include <benchmark/benchmark.h>

#include <cmath>

namespace clusterscope {
namespace {

struct CountedAreas {
    std::vector<double> cases;
    std::vector<double> expected;
};

/// Sizes spread as those of counties are, with log-normal risks.
CountedAreas countedAreas(std::int64_t areas, double spreadOfRisk) {
    Random random(1);
    CountedAreas data;
    for (std::int64_t area = 0; area < areas; ++area) {
        data.expected.push_back(2.5 * std::exp(1.4 * random.normal()));
        const double risk = std::exp(spreadOfRisk * random.normal());
        data.cases.push_back(static_cast<double>(random.poisson(data.expected.back() * risk)));
    }
    return data;
}

/// The echelon scan pays this in each replicate, where the risk does not vary.
void priorFit(benchmark::State& state) {
    const CountedAreas data = countedAreas(state.range(0), static_cast<double>(state.range(1)) / 100);
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(fitGammaPrior(data.cases, data.expected));
}
BENCHMARK(priorFit)
    ->ArgsProduct({{3085, 1'000'000}, {0, 50}})
    ->ArgNames({"areas", "spread_percent"})
    ->Unit(benchmark::kMillisecond);

void ratesWithIntervals(benchmark::State& state) {
    const CountedAreas data = countedAreas(state.range(0), 0.5);
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(estimateRates(data.cases, data.expected));
}
BENCHMARK(ratesWithIntervals)->Arg(3085)->Arg(100'000)->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);

} // namespace
} // namespace clusterscope

BENCHMARK_MAIN();
