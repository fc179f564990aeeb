#pragma once

#include "methods/shared/population/population.h"

namespace clusterscope {

// Where no population is known, the points' own density under a Gaussian kernel stands in for it. It is divided by the
// kernel's mass inside the study area at the place where it is evaluated.

/// The logarithm of that density at each point, from the others, but for a constant.
std::vector<double> logIntensitiesAt(std::span<const Point> points, const Region& area, double sigma,
                                     const Progress& progress);

/// The whole surface, on cells a tenth of a sigma wide where there is room for so many.
Population intensitySurface(std::span<const Point> points, const Region& area, double sigma, const Progress& progress);

} // namespace clusterscope
