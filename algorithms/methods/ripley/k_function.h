#pragma once

#include "methods/shared/pair_sums/edge_correction.h"
#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {

/// Estimates Ripley's K for any number of patterns in one study area, which must outlive it. No pair is kept.
class KFunction {
public:
    /// See StudyEdges for `simulatedPoints`.
    KFunction(const Region& area, const DistanceSteps& steps, EdgeCorrection correction, const Progress& progress,
              std::size_t simulatedPoints = 0)
        : mArea(area.area()), mSteps(steps), mEdges(area, steps.reach(), correction, progress, simulatedPoints) {}

    /// K at each step, for `count` points in a grid with the steps' reach. The border correction takes no weights, and
    /// gives NaN at distances that no point keeps from the edge.
    std::vector<double> of(const PointGrid& grid, std::size_t count, const SumPlan& plan) const;

    /// From now on, isotropic weights are mostly those of RoughCircleWeights.
    void weighRoughly() { mIsRough = true; }

private:
    class Adder;

    double mArea;
    DistanceSteps mSteps;
    StudyEdges mEdges;
    bool mIsRough = false;
};

} // namespace clusterscope
