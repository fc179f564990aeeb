#pragma once

#include "methods/shared/geometry/geometry.h"

#include <array>
#include <cstdint>

namespace clusterscope {

/// Points in rows as high as the reach, each row in order of narrow columns, so that the points within reach of one
/// lie in three runs of consecutive indices. Memory grows with the points alone.
class PointGrid {
public:
    struct Run {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
    };
    /// Coordinates may be read this far past the last point.
    static constexpr std::size_t padding = 16;

    /// For data: coincident points become one with a count, and a crowded cell is searched by bisection.
    /// With weights, a point counts as much as its weight.
    static PointGrid ofObserved(std::span<const Point> points, double reach, std::span<const double> weights = {});
    /// For random points, which need neither.
    static PointGrid ofSimulated(std::span<const Point> points, double reach, std::span<const double> weights = {});

    std::size_t size() const { return mSources.size(); }
    double reach() const { return mReach; }
    const Box& bounds() const { return mBounds; }
    const double* xs() const { return mX.data(); }
    const double* ys() const { return mY.data(); }
    Point point(std::size_t i) const { return {mX[i], mY[i]}; }
    /// Where a simulated point was in the pattern, or an observed one among the DistinctPlaces.
    std::size_t source(std::size_t i) const { return mSources[i]; }
    /// Null where every place counts 1.
    const double* counts() const { return mCounts.empty() ? nullptr : mCounts.data(); }
    /// How many points of the pattern are at this place.
    double count(std::size_t i) const { return mCounts.empty() ? 1 : mCounts[i]; }
    /// The ordered pairs of points, each counting the product of their weights: all, and those at one place.
    double allPairs() const { return mAllPairs; }
    double coincidentPairs() const { return mCoincidentPairs; }

    /// Runs that hold every point within reach of point i, itself included.
    std::array<Run, 3> around(std::size_t i) const;
    /// The same for any place.
    std::array<Run, 3> around(Point place) const;
    /// Runs that hold those of a point's neighbours that come after it, so that each pair is met once.
    std::array<Run, 2> after(std::size_t i) const;

private:
    PointGrid(std::span<const Point> points, std::span<const double> counts, double reach, bool areSortedByX);

    std::uint32_t cellOf(Point point) const;
    Run runAt(std::uint32_t cell, double x) const;

    double mReach;
    Box mBounds;
    Point mCellsPerUnit;
    /// Cells in a row, and in the empty margin on each side of it, which is as wide as the reach.
    std::uint32_t mStride = 0;
    std::uint32_t mMargin = 0;
    bool mSortedByX;
    std::vector<std::uint32_t> mCellStarts;
    std::vector<std::uint32_t> mCells;
    std::vector<std::uint32_t> mSources;
    std::vector<double> mX;
    std::vector<double> mY;
    std::vector<double> mCounts;
    double mAllPairs = 0;
    double mCoincidentPairs = 0;
};

inline PointGrid::Run PointGrid::runAt(std::uint32_t cell, double x) const {
    const Run run{mCellStarts[cell - mMargin], mCellStarts[cell + mMargin + 1]};
    if (!mSortedByX || run.end - run.begin < 128)
        return run;
    const double* first =
        std::partition_point(xs() + run.begin, xs() + run.end, [&](double other) { return x - other > mReach; });
    const double* last = std::partition_point(first, xs() + run.end, [&](double other) { return other - x <= mReach; });
    return {static_cast<std::uint32_t>(first - xs()), static_cast<std::uint32_t>(last - xs())};
}

inline std::array<PointGrid::Run, 3> PointGrid::around(std::size_t i) const {
    return {runAt(mCells[i] - mStride, mX[i]), runAt(mCells[i], mX[i]), runAt(mCells[i] + mStride, mX[i])};
}

inline std::uint32_t PointGrid::cellOf(Point point) const {
    const auto column = static_cast<std::uint32_t>((point.x - mBounds.xMin) * mCellsPerUnit.x);
    const auto row = static_cast<std::uint32_t>((point.y - mBounds.yMin) * mCellsPerUnit.y);
    return (row + 1) * mStride + column + mMargin;
}

inline std::array<PointGrid::Run, 3> PointGrid::around(Point place) const {
    if (!mBounds.grown(mReach).contains(place))
        return {};
    // The nearest place within the bounds is no farther from any of the points.
    const Point within{std::clamp(place.x, mBounds.xMin, mBounds.xMax),
                       std::clamp(place.y, mBounds.yMin, mBounds.yMax)};
    const std::uint32_t cell = cellOf(within);
    return {runAt(cell - mStride, within.x), runAt(cell, within.x), runAt(cell + mStride, within.x)};
}

inline std::array<PointGrid::Run, 2> PointGrid::after(std::size_t i) const {
    return {Run{static_cast<std::uint32_t>(i + 1), runAt(mCells[i], mX[i]).end}, runAt(mCells[i] + mStride, mX[i])};
}

} // namespace clusterscope
