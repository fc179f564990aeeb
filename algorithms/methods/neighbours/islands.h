#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

namespace clusterscope {

/// The graph with each area that has no neighbour linked to the nearest other one, from shore to shore; to all that
/// are equally near, within 1e-9. An area without a shape stays alone.
Graph withIslandsLinked(const Graph& graph, std::span<const MultiPolygon> areas, const Progress& progress = {});
Graph withIslandsLinked(const Graph& graph, std::span<const Point> points, const Progress& progress = {});

} // namespace clusterscope
