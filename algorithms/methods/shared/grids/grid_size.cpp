#include "methods/shared/grids/grid_size.h"

#include "methods/shared/control/errors.h"

namespace clusterscope {

GridSize gridSizeFor(const Box& box, double cellSize, std::int64_t limit) {
    if (!(cellSize > 0) || !std::isfinite(cellSize))
        refuse(message("The cell size must be greater than zero."));
    if (!std::isfinite(box.area()))
        refuse(message("The area to cover with cells is too large. Check the coordinates and the distances given."));
    const auto cellsAlong = [](double length, double size) { return std::max(1.0, std::ceil(length / size - 1e-7)); };
    const auto fits = [&](double size) {
        return cellsAlong(box.width(), size) * cellsAlong(box.height(), size) <= static_cast<double>(limit);
    };
    const double columns = cellsAlong(box.width(), cellSize);
    const double rows = cellsAlong(box.height(), cellSize);
    if (!fits(cellSize)) {
        double workable = roundSizeBelow(std::max(box.width(), box.height()) / static_cast<double>(limit));
        while (!fits(workable))
            workable = roundSizeBelow(2.6 * workable);
        refuse(message("A cell size of %1 would give %2 by %3 cells, over the limit of %4 cells. Use a cell size of %5 "
                       "or more, or a smaller study area.",
                       cellSize, columns, rows, limit, workable));
    }
    return {static_cast<int>(columns), static_cast<int>(rows)};
}

double roundSizeBelow(double size) {
    const double power = std::pow(10.0, std::floor(std::log10(size)));
    return power * (size >= 5 * power ? 5 : size >= 2 * power ? 2 : 1);
}

} // namespace clusterscope
