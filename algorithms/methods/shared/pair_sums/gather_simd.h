#pragma once

#include "methods/shared/indexes/point_grid.h"

namespace clusterscope {

/// Neighbours in a PointGrid. The vectors only grow: `size` entries count, and the grid's padding may be read.
struct GatheredPoints {
    std::size_t size = 0;
    std::vector<double> squaredDistances;
    std::vector<std::int64_t> indices;
};

/// Finds the points within the grid's reach of one of its own, in order, less any at the same place.
void gatherPoints(const PointGrid& grid, std::size_t centre, GatheredPoints& found);

} // namespace clusterscope
