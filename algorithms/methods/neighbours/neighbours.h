#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

/// Which areas are neighbours, from their shapes or their places.
///
///     const Graph graph = withIslandsLinked(contiguousAreas(polygons), polygons);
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

/// The features that have a point in common, or come within the tolerance of each other. Each has any number of lines.
Graph touchingLines(std::span<const std::vector<Line>> features, double tolerance = 0, const Progress& progress = {});

/// The graph with each area that has no neighbour linked to the nearest other one, from shore to shore; to all that
/// are equally near, within 1e-9. An area without a shape stays alone.
Graph withIslandsLinked(const Graph& graph, std::span<const MultiPolygon> areas, const Progress& progress = {});
Graph withIslandsLinked(const Graph& graph, std::span<const std::vector<Line>> features, const Progress& progress = {});
Graph withIslandsLinked(const Graph& graph, std::span<const Point> points, const Progress& progress = {});

// The rest are for points, or the centres of areas. Points at one place neighbour one another and have the same other
// neighbours. A point that is not finite has none. Distances within 1e-9 of each other, relatively, count as equal.

/// The pairs at most `reach` apart.
Graph neighboursWithin(std::span<const Point> points, double reach, const Progress& progress = {});

/// The least reach at which every point has a neighbour; 0 for fewer than two.
double reachForAll(std::span<const Point> points, const Progress& progress = {});

/// Each point's `count` nearest, made symmetric. All that are as near as the last one count, so that the order of the
/// rows does not choose among them.
Graph nearestNeighbours(std::span<const Point> points, std::size_t count, const Progress& progress = {});

/// The edges of the Delaunay triangulation; points on one line make a chain.
Graph delaunayNeighbours(std::span<const Point> points, const Progress& progress = {});

} // namespace clusterscope
