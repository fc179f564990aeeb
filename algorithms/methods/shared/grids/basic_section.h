#pragma once

#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// A stretch of a line that has one orientation.
struct BasicSection {
    /// At least two, and none repeats the one before.
    Line vertices;
    /// The index of the line it is part of.
    std::size_t line = 0;
    double length = 0;
    /// A unit vector from its first vertex to its last; where these coincide, along its least-area rectangle.
    Point axis;
};

} // namespace clusterscope
