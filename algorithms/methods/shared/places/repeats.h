#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/region.h"

#include <optional>

/// Points at the very same place, as when cases are geocoded to a house or a district's centre.
namespace clusterscope {

struct RepeatCount {
    /// The points that share their place with another, and those places.
    std::size_t points = 0;
    std::size_t places = 0;
};

/// Nothing unless more than a tenth of the points share a place. A sample rules that out cheaply for most input.
std::optional<RepeatCount> manyRepeatsIn(std::span<const Point> points);

/// Where the points of a shared place may go: within the first of `polygons` that holds it, or else within `radius`.
struct ScatterRoom {
    std::span<const MultiPolygon> polygons;
    double radius = 0;
    /// They also stay in this, unless it is null.
    const Region* studyArea = nullptr;
};

struct Scattered {
    std::size_t moved = 0;
    /// The points at shared places that had no room.
    std::size_t stuck = 0;
};

/// Moves every point that shares a place to a uniform one in its room. The places that come out do not depend on the
/// order of the points.
Scattered scatterRepeats(std::span<Point> points, const ScatterRoom& room, std::uint64_t seed,
                         const Progress& progress = {});

} // namespace clusterscope
