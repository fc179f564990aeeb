#pragma once

#include "methods/kde/bands.h"

namespace clusterscope {

/// Discs whose sum is a compact kernel with a peak of 1, its bandwidth in cells. The polynomial kernels are one disc,
/// exactly. The triangular one is matched to 7e-6 by discs of which only the last, a small one, has a root.
std::vector<RadialDisc> discsOf(const SmoothingKernel& kernel);

} // namespace clusterscope
