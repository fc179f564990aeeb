#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

// Neighbours among points, or the centres of areas. Points at one place neighbour one another and have the same other
// neighbours. A point that is not finite has none. Distances within 1e-9 of each other, relatively, count as equal.
namespace clusterscope {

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
