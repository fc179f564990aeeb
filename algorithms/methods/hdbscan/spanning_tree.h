#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/road_graph.h"

namespace clusterscope {

struct SpanningTree {
    std::vector<RoadGraph::Link> links;
    /// The least distance between two places.
    double leastGap = 0;
};

/// A minimum spanning tree of the points by HDBSCAN's links, from the shortest. Empty if they are all at one place.
/// Where links tie, which of them it takes depends on the threads, but the pieces that it leaves at any length do not.
SpanningTree spanningTreeOf(std::span<const Point> points, int minPoints, const Progress& progress);

} // namespace clusterscope
