#include "methods/shared/pair_sums/gather_simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/pair_sums/gather_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// For each mask of eight lanes, the lanes that are set. Highway 1.0's Compress copies such a table on every call.
alignas(64) constexpr auto setLanes = [] {
    std::array<std::array<std::int64_t, 8>, 256> table{};
    for (std::size_t mask = 0; mask < table.size(); ++mask)
        for (std::int64_t lane = 0, kept = 0; lane < 8; ++lane)
            if ((mask >> lane & 1) != 0)
                table[mask][kept++] = lane;
    return table;
}();

template <bool withIndices, bool withCounts>
void gatherRuns(const PointGrid& grid, std::span<const PointGrid::Run> runs, Point centre, double beyond,
                GatheredPoints& found) {
    const hn::CappedTag<double, 8> d;
    const hn::RebindToSigned<decltype(d)> whole;
    const auto x = hn::Set(d, centre.x);
    const auto y = hn::Set(d, centre.y);
    const auto least = hn::Set(d, beyond * beyond);
    const auto most = hn::Set(d, grid.reach() * grid.reach());
    const double* xs = grid.xs();
    const double* ys = grid.ys();
    double* squares = found.squaredDistances.data();
    std::int64_t* indices = found.indices.data();
    const double* counts = grid.counts();
    double* keptCounts = found.counts.data();
    std::size_t size = found.size;

    for (const PointGrid::Run run : runs) {
        for (std::size_t j = run.begin; j < run.end; j += hn::Lanes(d)) {
            const auto dx = hn::Sub(hn::LoadU(d, xs + j), x);
            const auto dy = hn::Sub(hn::LoadU(d, ys + j), y);
            const auto squared = hn::Add(hn::Mul(dx, dx), hn::Mul(dy, dy));
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(d, hn::And(hn::Gt(squared, least), hn::Le(squared, most)), bits.data());
            const unsigned keep = bits[0] & ((1U << std::min<std::size_t>(run.end - j, 8)) - 1);
            const auto lanes = hn::Load(whole, setLanes[keep].data());
            hn::StoreU(hn::TableLookupLanes(squared, hn::IndicesFromVec(d, lanes)), d, squares + size);
            if constexpr (withIndices)
                hn::StoreU(hn::Add(lanes, hn::Set(whole, static_cast<std::int64_t>(j))), whole, indices + size);
            if constexpr (withCounts)
                hn::StoreU(hn::TableLookupLanes(hn::LoadU(d, counts + j), hn::IndicesFromVec(d, lanes)), d,
                           keptCounts + size);
            size += hwy::PopCount(keep);
        }
    }
    found.size = size;
}

void gatherPointsSimd(const PointGrid& grid, std::span<const PointGrid::Run> runs, Point centre, double beyond,
                      GatheredPoints& found) {
    if (found.withIndices)
        (found.withCounts ? gatherRuns<true, true> : gatherRuns<true, false>)(grid, runs, centre, beyond, found);
    else if (found.withCounts)
        gatherRuns<false, true>(grid, runs, centre, beyond, found);
    else
        gatherRuns<false, false>(grid, runs, centre, beyond, found);
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(gatherPointsSimd);

void gatherPoints(const PointGrid& grid, std::span<const PointGrid::Run> runs, Point centre, double beyond,
                  GatheredPoints& found) {
    std::size_t room = found.size + PointGrid::padding;
    for (const PointGrid::Run run : runs)
        room += run.end - run.begin;
    if (found.squaredDistances.size() < room) {
        found.squaredDistances.resize(2 * room);
        found.indices.resize(found.withIndices ? 2 * room : 0);
        found.counts.resize(found.withCounts ? 2 * room : 0);
    }
    HWY_DYNAMIC_DISPATCH(gatherPointsSimd)(grid, runs, centre, beyond, found);
}

} // namespace clusterscope
#endif
