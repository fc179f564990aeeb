#pragma once

#include "methods/kde/kde.h"

namespace clusterscope {

/// kernelMassesInside for points that each have a bandwidth of their own.
std::vector<double> ownKernelMassesInside(std::span<const Point> points, KernelShape shape,
                                          std::span<const double> bandwidths, const Region& area,
                                          const Progress& progress);

} // namespace clusterscope
