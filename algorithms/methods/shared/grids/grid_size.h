#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>

namespace clusterscope {

struct GridSize {
    int columns = 0;
    int rows = 0;
};

/// The square cells that cover a box, at least one each way; an overhang that is only rounding gets none.
/// Refuses more than `limit` cells, naming a size that would work.
GridSize gridSizeFor(const Box& box, double cellSize, std::int64_t limit);

/// The largest of 1, 2 and 5 times a power of ten that is at most `size`.
double roundSizeBelow(double size);

} // namespace clusterscope
