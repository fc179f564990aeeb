#pragma once

#include "methods/shared/pair_sums/edge_correction.h"
#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {

/// Estimates the pair correlation g for patterns of `count` points in one study area, which must outlive it.
class PairCorrelation {
public:
    PairCorrelation(const Region& area, const DistanceSteps& steps, std::size_t count, EdgeCorrection correction,
                    const Progress& progress, bool areSimulated = false);

    /// What a pattern's grid must reach.
    double reach() const { return mDistances.back() + mHalfWidth; }
    /// g at each step, and NaN at those under the kernel's half-width.
    std::vector<double> of(const PointGrid& grid, const SumPlan& plan) const;

private:
    double mArea;
    double mHalfWidth;
    std::vector<double> mDistances;
    StudyEdges mEdges;
};

} // namespace clusterscope
