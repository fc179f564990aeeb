#include "methods/shared/grids/grid_cover.h"

#include <numeric>

namespace clusterscope {
namespace {

/// Adds a part of an edge that lies in one row. It falls by `fall` and has the area on its left, so it covers that
/// much of each cell to its right, and a trapezium of those it crosses. `changes` are from one cell to the next.
void coverRow(double xFrom, double xTo, double fall, std::span<double> changes) {
    const int columns = static_cast<int>(changes.size()) - 1;
    const auto [left, right] = std::minmax(xFrom, xTo);
    const int first = cellAlong(left, columns);
    const int last = cellAlong(right, columns);
    for (int column = first; column <= last; ++column) {
        const double from = column == first ? left : column;
        const double to = column == last ? right : column + 1;
        const double part = first == last ? fall : fall * (to - from) / (right - left);
        const double middle = (from + to) / 2 - column;
        changes[column] += part * (1 - middle);
        changes[column + 1] += part * middle;
    }
}

} // namespace

GridCover::GridCover(const CellGrid& grid) : mGrid(grid), mChanges(grid.cellCount() + grid.size.rows) {}

void GridCover::add(const Segment& edge, double weight) {
    const Point start = mGrid.inCellUnits(edge.from);
    const Point end = mGrid.inCellUnits(edge.to);
    const Point along = end - start;
    const auto [low, high] = std::minmax(start.y, end.y);
    if (low == high)
        return;
    const std::size_t stride = mGrid.size.columns + 1;
    for (int row = cellAlong(low, mGrid.size.rows); row <= cellAlong(high, mGrid.size.rows); ++row) {
        const double from = std::clamp<double>(start.y, row, row + 1);
        const double to = std::clamp<double>(end.y, row, row + 1);
        const auto xAt = [&](double y) { return start.x + along.x * ((y - start.y) / along.y); };
        if (from != to)
            coverRow(xAt(from), xAt(to), (from - to) * weight, std::span(mChanges).subspan(row * stride, stride));
    }
}

std::vector<double> GridCover::totals() const {
    const std::size_t columns = mGrid.size.columns;
    std::vector<double> totals(mGrid.cellCount());
    for (int row = 0; row < mGrid.size.rows; ++row) {
        const double* changes = &mChanges[row * (columns + 1)];
        std::partial_sum(changes, changes + columns, &totals[row * columns]);
    }
    return totals;
}

} // namespace clusterscope
