#pragma once

#include "methods/shared/geometry/geometry.h"

#include <optional>

namespace clusterscope {

/// The places that rounded coordinates can have.
struct CoordinateLattice {
    Point origin;
    Point step;

    /// Nothing unless all the points lie on one, and there are too many for that to be a coincidence.
    static std::optional<CoordinateLattice> of(std::span<const Point> points);
    Point nearestNode(Point point) const;
};

} // namespace clusterscope
