#pragma once

#include "methods/knox/knox.h"
#include "methods/shared/indexes/point_grid.h"

namespace clusterscope {

/// Ascending, inclusive limits.
struct PairLimits {
    std::vector<double> distances;
    std::vector<double> gaps;

    std::size_t cells() const { return distances.size() * gaps.size(); }
};

/// A distance between these points, lengthened by what rounding can add to one that is equal to it.
double inclusiveDistance(double distance, std::span<const Point> places);

/// The pairs within each distance and each gap.
struct PairTables {
    /// Each has the gaps of the first distance, then those of the next.
    using Cells = std::vector<double>;

    Cells expected;
    /// The data, then each replicate.
    std::vector<Cells> pairs;
    /// The share of all pairs that is within each gap.
    std::vector<double> sharesInTime;
};

PairTables countPairs(Events events, const PairLimits& limits, const Simulation& simulation, const Progress& progress);

std::vector<KnoxCell> testCells(const PairTables& tables);

} // namespace clusterscope
