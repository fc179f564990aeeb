#pragma once

#include "methods/shared/indexes/point_grid.h"

namespace clusterscope {

/// Neighbours in a PointGrid. The vectors only grow: `size` entries count, and a vector's worth more may be read.
struct GatheredPoints {
    std::size_t size = 0;
    std::vector<double> squaredDistances;
    /// Whether to fill `indices`.
    bool withIndices = false;
    std::vector<std::int64_t> indices;
    /// Whether to fill `counts`, which the grid must have.
    bool withCounts = false;
    std::vector<double> counts;
};

/// Appends the points of the runs that are farther from `centre` than `beyond` and within the grid's reach, in order.
void gatherPoints(const PointGrid& grid, std::span<const PointGrid::Run> runs, Point centre, double beyond,
                  GatheredPoints& found);

} // namespace clusterscope
