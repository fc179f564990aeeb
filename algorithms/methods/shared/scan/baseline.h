#pragma once

#include "methods/shared/scan/adjustments/adjustment.h"
#include "methods/shared/scan/models/likelihood.h"

namespace clusterscope {

/// What "no cluster" means.
struct ScanHypothesis {
    const CountModel& model;
    const ScanAdjustment& adjustment;
};

ScanHypothesis hypothesisOf(ScanModel model);

/// What counts look like without a cluster, and how large a window may grow.
struct ScanBaseline {
    /// For each cell; they add up to the total of cases.
    std::vector<double> expected;
    /// What each cell adds to a window's size: its population, or else its expected cases.
    std::vector<double> sizes;
    double maxSize = 0;
    ScanLikelihood likelihood;
};

/// Refuses counts that do not suit the model, and settings out of range.
ScanBaseline scanBaseline(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases = 0);

} // namespace clusterscope
