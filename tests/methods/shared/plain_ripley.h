#pragma once

#include "methods/shared/pair_sums/edge_correction.h"

namespace clusterscope::test {

/// The share of the area that overlaps its shifted copy, by GEOS.
double plainOverlap(const Region& area, Point shift);

/// What a pair counts under a correction other than the border one.
double plainPairWeight(const Region& area, Point from, Point to, EdgeCorrection correction);

/// Ripley's K by a double loop over the points.
std::vector<double> plainK(std::span<const Point> points, const Region& area, std::span<const double> distances,
                           EdgeCorrection correction);

} // namespace clusterscope::test
