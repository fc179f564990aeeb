#pragma once

#include "methods/shared/geometry/geometry.h"

#include <numbers>

namespace clusterscope {

inline constexpr double radiansPerDegree = std::numbers::pi / 180;

/// The direction of an axis in degrees clockwise from north, from 0 to under 180.
double bearingOfAxis(Point direction);

struct Ellipse {
    Point centre;
    /// The semi-axes.
    double major = 0;
    double minor = 0;
    /// Of the major axis, in degrees clockwise from north.
    double bearing = 0;

    Ellipse scaled(double factor) const { return {centre, major * factor, minor * factor, bearing}; }
    bool contains(Point point) const;
    /// A polygon with its corners on the ellipse.
    Ring outline(int corners = 180) const;
};

} // namespace clusterscope
