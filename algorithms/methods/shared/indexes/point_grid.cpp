#include "methods/shared/indexes/point_grid.h"

#include "methods/shared/places/distinct_places.h"

#include <boost/range/irange.hpp>

#include <numeric>

namespace clusterscope {

namespace {

/// Twice the sum of each weight times those before it, which loses no digits where one weight outweighs the rest.
template <typename Items>
double orderedPairsOf(const Items& items, std::span<const double> weights) {
    const auto count = static_cast<double>(items.size());
    if (weights.empty())
        return count * (count - 1);
    double before = 0;
    double pairs = 0;
    for (const std::size_t item : items) {
        pairs += 2 * weights[item] * before;
        before += weights[item];
    }
    return pairs;
}

} // namespace

PointGrid PointGrid::ofObserved(std::span<const Point> points, double reach, std::span<const double> weights) {
    const DistinctPlaces distinct(points);
    const bool hasRepeats = distinct.places().size() < points.size();
    PointGrid grid(distinct.places(), hasRepeats || !weights.empty() ? distinct.totals(weights) : std::vector<double>(),
                   reach, true);
    grid.mAllPairs = orderedPairsOf(boost::irange(points.size()), weights);
    for (std::size_t place = 0; hasRepeats && place < grid.size(); ++place)
        grid.mCoincidentPairs += orderedPairsOf(distinct.pointsAt(place), weights);
    return grid;
}

PointGrid PointGrid::ofSimulated(std::span<const Point> points, double reach, std::span<const double> weights) {
    PointGrid grid(points, weights, reach, false);
    grid.mAllPairs = orderedPairsOf(boost::irange(points.size()), weights);
    return grid;
}

PointGrid::PointGrid(std::span<const Point> points, std::span<const double> counts, double reach, bool areSortedByX)
    : mReach(reach), mBounds(boundsOf(points)), mSortedByX(areSortedByX), mCells(points.size()),
      mSources(points.size()), mX(points.size() + padding), mY(points.size() + padding), mCounts(counts.size()) {
    // Cells grow where there would be many more of them than points. The extra size absorbs rounding.
    const auto n = static_cast<double>(points.size());
    const double span = reach * (1 + 1e-6);
    const double height = std::max(span, mBounds.height() / n);
    const double mostColumns = 2 * n / (mBounds.height() / height + 1);
    const double width = std::max(span / 8, mBounds.width() / mostColumns);
    mCellsPerUnit = {1 / width, 1 / height};
    mMargin = static_cast<std::uint32_t>(std::ceil(span / width));
    mStride = static_cast<std::uint32_t>(mBounds.width() * mCellsPerUnit.x) + 1 + 2 * mMargin;
    const auto rows = static_cast<std::size_t>(mBounds.height() * mCellsPerUnit.y) + 3;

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

} // namespace clusterscope
