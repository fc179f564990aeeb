#pragma once

#include "methods/ripley/ripley.h"
#include "methods/ripley/self_overlap.h"
#include "methods/shared/indexes/boundary_index.h"
#include "methods/shared/indexes/point_grid.h"
#include "methods/shared/pair_sums/pair_sums.h"

#include <optional>

namespace clusterscope {

/// Estimates Ripley's K for any number of patterns in one study area, which must outlive it. No pair is kept.
class KFunction {
public:
    /// A pair at the far ends of the area would weigh without bound. The cap is the one that spatstat uses.
    static constexpr double greatestWeight = 100;

    KFunction(const Region& area, const DistanceSteps& steps, EdgeCorrection correction, const Progress& progress);

    /// K at each step, for `count` points in a grid with the steps' reach. With the border correction it is NaN at
    /// distances that no point keeps from the edge.
    std::vector<double> of(const PointGrid& grid, std::size_t count, const SumPlan& plan) const;

private:
    class Adder;

    double mArea;
    DistanceSteps mSteps;
    EdgeCorrection mCorrection;
    std::optional<BoundaryIndex> mBoundary;
    std::optional<SelfOverlap> mOverlap;
};

} // namespace clusterscope
