#pragma once

#include "methods/shared/pair_sums/circle_weights_simd.h"
#include "methods/shared/pair_sums/step_search_simd.h"

namespace clusterscope {

/// Does what CircleWeights does in single precision, from the distances that a StepSearch has already measured. A sum
/// of many weights is then right to about 1e-6, which will do for simulated patterns if the data are judged so too.
class RoughCircleWeights {
public:
    std::span<const float> of(const SteppedPoints& neighbours, const BoundaryView& view, const DistanceSteps& steps,
                              double greatest);

private:
    std::vector<CircleWeights::Fan> mFans;
    std::vector<float> mWeights;
};

} // namespace clusterscope
