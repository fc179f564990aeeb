#pragma once

#include "methods/shared/scan/models/likelihood.h"

namespace clusterscope {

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

/// For each area, the sum of the cells' values over all periods.
std::vector<double> sumOverPeriods(std::span<const double> values, std::size_t areas);

} // namespace clusterscope
