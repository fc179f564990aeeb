#include "methods/case_control_k/labellings_simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/case_control_k/labellings_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void addLabelledPairsInLanes(const LabelledPlace& centre, std::span<const LabelledPlace> others, const PairWorth& worth,
                             std::span<double> sums) {
    const hn::CappedTag<double, labellingsTogether / 4> d;
    const hn::Rebind<float, decltype(d)> narrow;
    const std::size_t lanes = hn::Lanes(d);
    double people = 0;
    for (const LabelledPlace& other : others)
        people += other.weight * other.people;

    using Lanes = hn::Vec<decltype(d)>;
    const auto casesOf = [&](const LabelledPlace& place, std::size_t at)
                             HWY_ATTR { return hn::PromoteTo(d, hn::LoadU(narrow, place.cases + at)); };
    const auto finish = [&](Lanes cases, std::size_t at) HWY_ATTR {
        const auto controls = hn::Sub(hn::Set(d, people), cases);
        const auto own = casesOf(centre, at);
        const auto ofCase =
            hn::Add(hn::Mul(cases, hn::Set(d, worth.caseToCase)), hn::Mul(controls, hn::Set(d, worth.caseToControl)));
        const auto ofControl = hn::Mul(controls, hn::Set(d, worth.controlToControl));
        const auto added = hn::Add(hn::Mul(own, ofCase), hn::Mul(hn::Sub(hn::Set(d, centre.people), own), ofControl));
        hn::StoreU(hn::Add(hn::LoadU(d, &sums[at]), added), d, &sums[at]);
    };
    // Four sums at once hide the latency of the additions.
    for (std::size_t at = 0; at < sums.size(); at += 4 * lanes) {
        auto first = hn::Zero(d);
        auto second = first;
        auto third = first;
        auto fourth = first;
        for (const LabelledPlace& other : others) {
            const auto weight = hn::Set(d, other.weight);
            first = hn::Add(first, hn::Mul(weight, casesOf(other, at)));
            second = hn::Add(second, hn::Mul(weight, casesOf(other, at + lanes)));
            third = hn::Add(third, hn::Mul(weight, casesOf(other, at + 2 * lanes)));
            fourth = hn::Add(fourth, hn::Mul(weight, casesOf(other, at + 3 * lanes)));
        }
        finish(first, at);
        finish(second, at + lanes);
        finish(third, at + 2 * lanes);
        finish(fourth, at + 3 * lanes);
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(addLabelledPairsInLanes);

void addLabelledPairs(const LabelledPlace& centre, std::span<const LabelledPlace> others, const PairWorth& worth,
                      std::span<double> sums) {
    HWY_DYNAMIC_DISPATCH(addLabelledPairsInLanes)(centre, others, worth, sums);
}

} // namespace clusterscope
#endif
