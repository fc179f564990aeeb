#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace clusterscope {

/// Counts by stratum (an age group, say), each a vector over the same cells. NaN is a missing count.
using StratifiedCounts = std::vector<std::vector<double>>;

/// What direct standardisation takes: the counts in the same strata, and the size of each in a standard population.
struct DirectStrata {
    StratifiedCounts cases;
    StratifiedCounts population;
    std::vector<double> standard;
};

/// Each stratum's cases over its population, in the cells where every count is known; zero for a stratum without
/// people.
std::vector<double> internalRates(const StratifiedCounts& cases, const StratifiedCounts& population);

/// Indirect standardisation: the cases each cell would have if its strata had these rates. NaN where a stratum's
/// population is missing.
std::vector<double> expectedCases(const StratifiedCounts& population, std::span<const double> rates);

/// Each cell's sum over the strata; NaN where one is missing.
std::vector<double> totalOverStrata(const StratifiedCounts& counts);

} // namespace clusterscope
