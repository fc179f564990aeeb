#pragma once

#include "methods/ripley/k_function.h"

namespace clusterscope::test {

/// The share of the area that overlaps its shifted copy, by GEOS.
double plainOverlap(const Region& area, Point shift);

/// Ripley's K by a double loop over the points.
std::vector<double> plainK(std::span<const Point> points, const Region& area, std::span<const double> distances,
                           EdgeCorrection correction);

} // namespace clusterscope::test
