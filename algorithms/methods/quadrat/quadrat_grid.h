#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/grid_size.h"
#include "methods/shared/geometry/region.h"

namespace clusterscope {

/// Equal cells from the lower left of a study area, clipped to it. Cells that hold none of the area are left out; the
/// others are numbered along the rows. The area must outlive the grid.
class QuadratGrid {
public:
    struct Cell {
        int column = 0;
        int row = 0;
        /// The share of it that is in the area: exactly 1 for a whole cell.
        double coverage = 1;
    };

    static QuadratGrid withCellSize(const Region& area, double cellSize);
    static QuadratGrid withDivisions(const Region& area, GridSize size);
    /// Nearly square cells that divide the area's box and expect two points each, but 2 x 2 to about 10,000 of them.
    static QuadratGrid automatic(const Region& area, std::size_t pointCount);

    GridSize size() const { return mSize; }
    double cellWidth() const { return mStep.x; }
    double cellHeight() const { return mStep.y; }
    const std::vector<Cell>& cells() const { return mCells; }

    /// The points in each cell, which must all lie in the area. A cell holds its left and lower edges; a point on the
    /// area's boundary goes to a cell that holds some of the area.
    std::vector<std::int64_t> count(std::span<const Point> points, const Progress& progress = {}) const;
    /// The shape of each cell within the area.
    std::vector<MultiPolygon> shapes(const Progress& progress = {}) const;

private:
    QuadratGrid(const Region& area, GridSize size, Point step);

    Point inCellUnits(Point point) const;
    Box boxOf(int column, int row) const;
    std::int32_t nearestCell(Point point, int column, int row) const;

    const Region* mArea;
    GridSize mSize;
    Point mStep;
    std::vector<Cell> mCells;
    /// For each place of the whole grid, its cell or -1.
    std::vector<std::int32_t> mCellAt;
};

} // namespace clusterscope
