#include "methods/knox/close_times_simd.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/knox/close_times_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void addCloseTimesInLanes(const std::int32_t* centre, std::span<const std::int32_t* const> others, RankRanges ranges,
                          std::span<double> counts) {
    const hn::CappedTag<std::int32_t, shufflesTogether / 2> d;
    const std::size_t lanes = hn::Lanes(d);
    std::array<std::int32_t, shufflesTogether> outside{};
    for (std::size_t at = 0; at < counts.size(); at += shufflesTogether) {
        for (std::size_t part = 0; part < shufflesTogether; part += lanes) {
            const auto own = hn::LoadU(d, centre + at + part);
            const auto first = hn::GatherIndex(d, ranges.first, own);
            const auto last = hn::GatherIndex(d, ranges.last, own);
            auto sum = hn::Zero(d);
            for (const std::int32_t* other : others) {
                const auto rank = hn::LoadU(d, other + at + part);
                // The sign of either difference makes it -1.
                sum = hn::Add(sum, hn::BroadcastSignBit(hn::Or(hn::Sub(rank, first), hn::Sub(last, rank))));
            }
            hn::StoreU(sum, d, &outside[part]);
        }
        for (std::size_t lane = 0; lane < shufflesTogether; ++lane)
            counts[at + lane] += static_cast<std::int32_t>(others.size()) + outside[lane];
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(addCloseTimesInLanes);

void addCloseTimes(const std::int32_t* centre, std::span<const std::int32_t* const> others, RankRanges ranges,
                   std::span<double> counts) {
    HWY_DYNAMIC_DISPATCH(addCloseTimesInLanes)(centre, others, ranges, counts);
}

} // namespace clusterscope
#endif
