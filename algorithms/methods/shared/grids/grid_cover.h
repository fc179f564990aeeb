#pragma once

#include "methods/shared/grids/grid_size.h"

namespace clusterscope {

/// Equal cells, in rows from the lower left.
struct CellGrid {
    Point origin;
    Point step;
    GridSize size;

    std::size_t cellCount() const { return static_cast<std::size_t>(size.columns) * size.rows; }
    Point inCellUnits(Point point) const { return {(point.x - origin.x) / step.x, (point.y - origin.y) / step.y}; }
    Box boxOf(int column, int row) const {
        return {origin.x + column * step.x, origin.y + row * step.y, origin.x + (column + 1) * step.x,
                origin.y + (row + 1) * step.y};
    }
};

/// The cell at a position in cell units, or the nearer end one.
inline int cellAlong(double position, int cells) {
    return static_cast<int>(std::clamp(position, 0.0, cells - 1.0));
}

/// Adds up how much of each cell some shapes cover, exactly, from their edges alone. They must lie within the grid.
class GridCover {
public:
    explicit GridCover(const CellGrid& grid);

    /// An edge with its shape on the left. A cell that the shape covers wholly gains `weight`.
    void add(const Segment& edge, double weight = 1);
    /// For each cell. One that nothing covers may hold a rounding error.
    std::vector<double> totals() const;

private:
    CellGrid mGrid;
    /// From one cell of a row to the next, with one more past its end.
    std::vector<double> mChanges;
};

} // namespace clusterscope
