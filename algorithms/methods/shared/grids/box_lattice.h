#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cmath>
#include <vector>

namespace clusterscope {

/// Evenly spaced points over a box, its edges included, row by row. Each side is cut into `steps` parts.
inline std::vector<Point> latticeOver(const Box& box, int steps) {
    std::vector<Point> places;
    for (int row = 0; row <= steps; ++row)
        for (int column = 0; column <= steps; ++column)
            places.push_back({std::lerp(box.xMin, box.xMax, 1.0 * column / steps),
                              std::lerp(box.yMin, box.yMax, 1.0 * row / steps)});
    return places;
}

} // namespace clusterscope
