#include "methods/shared/pair_sums/gather_simd.h"

#include "methods/shared/pair_sums/set_lanes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/pair_sums/gather_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void gatherPointsSimd(const PointGrid& grid, std::span<const PointGrid::Run> runs, Point centre,
                      GatheredPoints& found) {
    const hn::CappedTag<double, 8> d;
    const hn::RebindToSigned<decltype(d)> whole;
    const auto x = hn::Set(d, centre.x);
    const auto y = hn::Set(d, centre.y);
    const auto most = hn::Set(d, grid.reach() * grid.reach());
    const double* xs = grid.xs();
    const double* ys = grid.ys();
    double* squares = found.squaredDistances.data();
    std::int64_t* indices = found.indices.data();
    std::size_t size = 0;

    for (const PointGrid::Run run : runs) {
        for (std::size_t j = run.begin; j < run.end; j += hn::Lanes(d)) {
            const auto dx = hn::Sub(hn::LoadU(d, xs + j), x);
            const auto dy = hn::Sub(hn::LoadU(d, ys + j), y);
            const auto squared = hn::Add(hn::Mul(dx, dx), hn::Mul(dy, dy));
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(d, hn::And(hn::Gt(squared, hn::Zero(d)), hn::Le(squared, most)), bits.data());
            const unsigned keep = bits[0] & ((1U << std::min<std::size_t>(run.end - j, 8)) - 1);
            const auto lanes = hn::Load(whole, setLanes<std::int64_t>[keep].data());
            hn::StoreU(hn::TableLookupLanes(squared, hn::IndicesFromVec(d, lanes)), d, squares + size);
            hn::StoreU(hn::Add(lanes, hn::Set(whole, static_cast<std::int64_t>(j))), whole, indices + size);
            size += hwy::PopCount(keep);
        }
    }
    found.size = size;
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(gatherPointsSimd);

void gatherPoints(const PointGrid& grid, std::size_t centre, GatheredPoints& found) {
    const std::array runs = grid.around(centre);
    std::size_t room = PointGrid::padding;
    for (const PointGrid::Run run : runs)
        room += run.end - run.begin;
    if (found.squaredDistances.size() < room) {
        found.squaredDistances.resize(2 * room);
        found.indices.resize(2 * room);
    }
    HWY_DYNAMIC_DISPATCH(gatherPointsSimd)(grid, runs, grid.point(centre), found);
}

} // namespace clusterscope
#endif
