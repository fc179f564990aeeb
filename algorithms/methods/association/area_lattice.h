#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/region.h"

namespace clusterscope {

/// Evenly spaced places that stand for a study area. These nodes are the centres of the cells of a grid that lie in
/// it, numbered row by row.
class AreaLattice {
public:
    /// Has about that many nodes, or fewer in an area that fills little of its bounding box.
    AreaLattice(const Region& area, std::size_t count, const Progress& progress);

    std::span<const Point> nodes() const { return mNodes; }
    /// The node in the cell of a place, or the nearest one if that cell has none.
    std::uint32_t nodeNear(Point place) const { return mNodeOfCell[cellOf(place)]; }

    /// Consecutive nodes.
    struct Run {
        std::uint32_t begin;
        std::uint32_t end;
    };
    /// The nodes that the study area still covers after it has been shifted, to the nearest cell.
    std::vector<Run> overlapAfter(Point shift) const;

private:
    /// Consecutive cells of a row that have nodes.
    struct Stretch {
        int begin;
        int end;
        std::uint32_t firstNode;
    };

    std::size_t cellOf(Point place) const {
        const int column = std::clamp(static_cast<int>((place.x - mCorner.x) * mCellsPerUnit.x), 0, mColumns - 1);
        const int row = std::clamp(static_cast<int>((place.y - mCorner.y) * mCellsPerUnit.y), 0, mRows - 1);
        return static_cast<std::size_t>(row) * mColumns + column;
    }
    Point centreOf(int column, int row) const {
        return mCorner + Point{(column + 0.5) / mCellsPerUnit.x, (row + 0.5) / mCellsPerUnit.y};
    }
    void lendNodesToEmptyCells(const Region& area, const Progress& progress);

    Point mCorner;
    Point mCellsPerUnit;
    int mColumns;
    int mRows;
    std::vector<Point> mNodes;
    std::vector<std::uint32_t> mNodeOfCell;
    std::vector<std::vector<Stretch>> mStretchesOfRow;
};

} // namespace clusterscope
