#pragma once

#include "methods/shared/pair_sums/gather_simd.h"
#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {

/// DistanceSteps::stepOf for each neighbour. `result` grows as needed; the part that counts is returned.
std::span<const std::int32_t> stepsOf(const GatheredPoints& neighbours, const DistanceSteps& steps,
                                      std::vector<std::int32_t>& result);

} // namespace clusterscope
