#pragma once

#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

void reportNearestNeighbours(Report& report, const PointSet& points, const GroupedResults<NearestNeighbours>& found,
                             const Simulation& simulation);

} // namespace clusterscope
