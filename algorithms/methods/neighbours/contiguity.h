#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

namespace clusterscope {

enum class Contiguity {
    /// Any common point.
    Queen,
    /// A common boundary of positive length, or an overlap.
    Rook,
};

/// The areas that touch, with or without a shared vertex. The polygons need not be valid.
///
/// Boundaries count as touching within `tolerance`, and always within the rounding of their coordinates (1e-14 of the
/// largest). A rook's common boundary must be longer than twice that, and an overlap deeper than it.
Graph contiguousAreas(std::span<const MultiPolygon> areas, Contiguity rule = Contiguity::Queen, double tolerance = 0,
                      const Progress& progress = {});

} // namespace clusterscope
