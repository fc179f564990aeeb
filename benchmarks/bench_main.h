#pragma once

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <cstdlib>

namespace clusterscope {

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
