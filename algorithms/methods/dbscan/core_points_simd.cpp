#include "methods/dbscan/cells.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/dbscan/core_points_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using CoordinateLanes = hn::CappedTag<double, 8>;
using KeyLanes = hn::RebindToSigned<CoordinateLanes>;

/// Counts neighbours in one of the five rows, for points that come in order.
class RowCounter {
public:
    RowCounter(const GriddedPoints& grid, std::size_t first, int row)
        : mKeys(reinterpret_cast<const std::int64_t*>(grid.sorted.keys.data())), mXs(grid.xs.data()),
          mYs(grid.ys.data()), mOffset(static_cast<std::int64_t>(grid.rule.firstKey(0, row))),
          mCursor(std::lower_bound(mKeys, mKeys + grid.size(), mKeys[first] + mOffset) - mKeys) {}

    /// May stop early once it has found `enough`.
    HWY_INLINE std::size_t count(std::size_t point, double squaredEps, std::size_t enough) {
        const CoordinateLanes d;
        const KeyLanes k;
        const std::size_t lanes = hn::Lanes(d);
        const std::int64_t from = mKeys[point] + mOffset;
        // Counting the keys to pass, rather than testing each, leaves the processor no branch to guess.
        for (std::size_t passed = lanes; passed == lanes; mCursor += passed)
            passed = hn::CountTrue(k, hn::Lt(hn::LoadU(k, mKeys + mCursor), hn::Set(k, from)));

        std::size_t found = 0;
        std::size_t at = mCursor;
        do {
            const auto dx = hn::Sub(hn::LoadU(d, mXs + at), hn::Set(d, mXs[point]));
            const auto dy = hn::Sub(hn::LoadU(d, mYs + at), hn::Set(d, mYs[point]));
            const auto near = hn::Le(hn::Add(hn::Mul(dx, dx), hn::Mul(dy, dy)), hn::Set(d, squaredEps));
            const auto inRow = hn::Lt(hn::LoadU(k, mKeys + at), hn::Set(k, from + 5));
            found += hn::CountTrue(d, hn::And(near, hn::RebindMask(d, inRow)));
            at += lanes;
        } while (mKeys[at] < from + 5 && found < enough);
        return found;
    }

private:
    const std::int64_t* mKeys;
    const double* mXs;
    const double* mYs;
    std::int64_t mOffset;
    std::size_t mCursor;
};

void markCorePointsInLanes(const GriddedPoints& grid, std::size_t begin, std::size_t end, std::span<PointRole> roles) {
    const std::uint64_t* keys = grid.sorted.keys.data();
    const std::size_t minPoints = grid.rule.minPoints;
    const double squaredEps = grid.rule.squaredEps;
    std::array rows{RowCounter(grid, begin, 0), RowCounter(grid, begin, 1), RowCounter(grid, begin, 2),
                    RowCounter(grid, begin, 3), RowCounter(grid, begin, 4)};
    std::size_t cellStart = std::lower_bound(keys, keys + begin, keys[begin]) - keys;
    for (std::size_t i = begin; i < end; ++i) {
        cellStart = keys[i] == keys[cellStart] ? cellStart : i;
        // A cell with enough points is core throughout. So fewer than minPoints of any cell search their
        // surroundings, however crowded those are.
        if (keys[std::min(cellStart + minPoints - 1, grid.size())] == keys[i]) {
            roles[i] = PointRole::Core;
        } else if (i > begin && grid.at(i) == grid.at(i - 1)) {
            roles[i] = roles[i - 1];
        } else {
            std::size_t found = 0;
            for (RowCounter& row : rows)
                found += row.count(i, squaredEps, minPoints);
            roles[i] = static_cast<PointRole>(static_cast<int>(found > 1) + static_cast<int>(found >= minPoints));
        }
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(markCorePointsInLanes);

void markCorePoints(const GriddedPoints& grid, std::size_t begin, std::size_t end, std::span<PointRole> roles) {
    HWY_DYNAMIC_DISPATCH(markCorePointsInLanes)(grid, begin, end, roles);
}

} // namespace clusterscope
#endif
