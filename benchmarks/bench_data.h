#pragma once

#include "benchmarks/bench_main.h"
#include "tests/support/public_data.h"

#include <filesystem>

namespace clusterscope {

/// Skips the benchmark if so.
inline bool lacksData(benchmark::State& state) {
    const bool isAbsent = !std::filesystem::exists(test::dataPath("bei.gpkg"));
    if (isAbsent)
        state.SkipWithError("no public test data");
    return isAbsent;
}

} // namespace clusterscope
