#pragma once

#include "methods/kde/kde.h"
#include "methods/shared/control/progress.h"

namespace clusterscope {

class Region;

/// The share of each point's kernel that lies inside the area, to about 2e-5 of itself. It is integrated along the
/// edges within reach; where points crowd, it is interpolated between such integrals.
std::vector<double> kernelMassesInside(std::span<const Point> points, const SmoothingKernel& kernel, const Region& area,
                                       const Progress& progress = {});

} // namespace clusterscope
