#pragma once

#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// The distinct locations of a pattern, in order of x and then y.
struct DistinctPlaces {
    std::vector<Point> points;
    /// The total weight at each.
    std::vector<double> weights;
    /// The first of the pattern's points at each.
    std::vector<std::size_t> firstRows;
};

/// Without weights each point weighs 1. Points of weight 0 are left out.
DistinctPlaces mergeCoincident(std::span<const Point> points, std::span<const double> weights = {});

} // namespace clusterscope
