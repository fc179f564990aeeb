#include "methods/shared/indexes/point_grid.h"

#include "methods/shared/geometry/distinct_places.h"

#include <numeric>

namespace clusterscope {

PointGrid PointGrid::ofObserved(std::span<const Point> points, double reach) {
    const DistinctPlaces distinct(points);
    PointGrid grid(distinct.places(), distinct.totals(), reach);
    if (distinct.places().size() == points.size())
        grid.mCounts.clear();
    return grid;
}

PointGrid::PointGrid(std::span<const Point> points, std::span<const double> counts, double reach)
    : mReach(reach), mSortedByX(!counts.empty()), mCells(points.size()), mSources(points.size()),
      mX(points.size() + padding), mY(points.size() + padding), mCounts(counts.size()) {
    // Cells grow where there would be many more of them than points. The extra size absorbs rounding.
    const Box bounds = boundsOf(points);
    const auto n = static_cast<double>(points.size());
    const double span = reach * (1 + 1e-6);
    const double height = std::max(span, bounds.height() / n);
    const double mostColumns = 2 * n / (bounds.height() / height + 1);
    const double width = std::max(span / 8, bounds.width() / mostColumns);
    mOrigin = {bounds.xMin, bounds.yMin};
    mCellsPerUnit = {1 / width, 1 / height};
    mMargin = static_cast<std::uint32_t>(std::ceil(span / width));
    mStride = static_cast<std::uint32_t>(bounds.width() * mCellsPerUnit.x) + 1 + 2 * mMargin;
    const auto rows = static_cast<std::size_t>(bounds.height() * mCellsPerUnit.y) + 3;

    // A counting sort, which keeps the points of a cell in their order.
    mCellStarts.assign(rows * mStride + 1, 0);
    std::vector<std::uint32_t> cells(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        cells[i] = cellOf(points[i]);
        ++mCellStarts[cells[i]];
    }
    std::partial_sum(mCellStarts.begin(), mCellStarts.end(), mCellStarts.begin());
    for (auto source = static_cast<std::uint32_t>(points.size()); source-- > 0;) {
        const std::uint32_t i = --mCellStarts[cells[source]];
        mCells[i] = cells[source];
        mSources[i] = source;
        mX[i] = points[source].x;
        mY[i] = points[source].y;
        if (!counts.empty())
            mCounts[i] = counts[source];
    }
}

std::uint32_t PointGrid::cellOf(Point point) const {
    const auto column = static_cast<std::uint32_t>((point.x - mOrigin.x) * mCellsPerUnit.x);
    const auto row = static_cast<std::uint32_t>((point.y - mOrigin.y) * mCellsPerUnit.y);
    return (row + 1) * mStride + column + mMargin;
}

} // namespace clusterscope
