#pragma once

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <cstdlib>
#include <span>
#include <string>

namespace clusterscope {

/// For a benchmark that is long enough to run once.
inline void once(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(1)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime()->UseRealTime();
}

/// Makes a curve the counters k0, k1 and so on.
inline void answerWithK(benchmark::State& state, std::span<const double> k) {
    for (std::size_t step = 0; step < k.size(); ++step)
        state.counters["k" + std::to_string(step)] = k[step];
}

/// The main function of a benchmark program. It reports the instruction set that vector code is dispatched to: the
/// best that the processor has, or with CLUSTERSCOPE_BENCH_SCALAR set, the plainest that was built.
inline int runBenchmarks(int argc, char** argv) {
    if (std::getenv("CLUSTERSCOPE_BENCH_SCALAR"))
        hwy::SetSupportedTargetsForTest(hwy::SupportedAndGeneratedTargets().back());
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
        return 1;
    benchmark::AddCustomContext("instruction_set", hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()));
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
    return 0;
}

} // namespace clusterscope
