#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/road_graph.h"

namespace clusterscope {

struct PlacesOnRoads {
    /// Its first nodes are the places, and the others are where lines end or meet.
    RoadGraph graph;
    /// For each place, how far it was moved, and the connected piece of the network that it is on.
    std::vector<double> moved;
    std::vector<std::uint32_t> pieces;
};

/// Moves each place to the nearest point of a line. Lines join only at vertices that they share exactly, so a crossing
/// without one is a bridge. Refuses lines without any length.
PlacesOnRoads placeOnRoads(std::span<const Point> places, std::span<const Line> lines, const Progress& progress = {});

} // namespace clusterscope
