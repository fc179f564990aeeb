#pragma once

#include "methods/shared/geometry/geometry.h"

#include <optional>

namespace clusterscope {

/// The outline of valid polygons, found by dropping the edges that two of them share. geos::unionOf() is built on it.
///
/// Give each ring the direction that has its polygon on the left. The edges then wind around any place once for each
/// polygon that covers it, and still do when an edge and its reverse are both dropped. So if the rings that remain make
/// a valid multipolygon, that is the union, whatever the polygons were. If they do not, some polygons overlap or meet
/// without sharing their vertices. GEOS's coverage union has no such proof: on those its result is undefined.
struct CoverageOutline {
    explicit CoverageOutline(std::span<const Polygon* const> polygons);

    /// Whether so many edges were dropped that parts of the polygons may well be a coverage, even if the whole is not.
    bool sharesEdges = false;
    /// Shells run clockwise, as those of GEOS do. The caller must check that it is valid. There is none where few edges
    /// are shared, or where the polygons plainly overlap.
    std::optional<MultiPolygon> candidate;
};

} // namespace clusterscope
