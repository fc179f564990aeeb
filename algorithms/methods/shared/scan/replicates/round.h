#pragma once

#include "methods/shared/scan/replicates/replicates.h"

#include <atomic>

namespace clusterscope {

/// What every round of a scan shares.
struct RoundSetting {
    const NullModel& null;
    const Simulation& simulation;
    Durations durations;
    std::size_t areas;
    /// The periods before any run, and the cells of the others.
    std::size_t skipped;
    std::size_t keptCells;

    PeriodRun kept(PeriodRun run) const { return {run.first - skipped, run.last - skipped}; }
};

/// Raises the maximum to the statistic if that is larger, from any thread, and returns the maximum.
inline double raiseMaximum(std::atomic<double>& maximum, double statistic) {
    double best = maximum.load(std::memory_order_relaxed);
    while (statistic > best && !maximum.compare_exchange_weak(best, statistic, std::memory_order_relaxed))
        continue;
    return std::max(best, statistic);
}

} // namespace clusterscope
