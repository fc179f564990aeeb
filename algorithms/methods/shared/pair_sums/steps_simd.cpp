#include "methods/shared/pair_sums/steps_simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/pair_sums/steps_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void stepsSimd(const double* squaredDistances, std::size_t size, const DistanceSteps& scale, std::int32_t* steps) {
    const hn::CappedTag<double, PointGrid::padding> d;
    const hn::Rebind<std::int32_t, decltype(d)> whole;
    const auto slack = hn::Set(d, scale.slack());
    const auto perUnit = hn::Set(d, scale.perUnit());
    for (std::size_t j = 0; j < size; j += hn::Lanes(d)) {
        const auto scaled = hn::Mul(hn::Sub(hn::Sqrt(hn::LoadU(d, squaredDistances + j)), slack), perUnit);
        hn::StoreU(hn::DemoteTo(whole, scaled), whole, steps + j);
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(stepsSimd);

std::span<const std::int32_t> stepsOf(const GatheredPoints& neighbours, const DistanceSteps& steps,
                                      std::vector<std::int32_t>& result) {
    result.resize(neighbours.squaredDistances.size());
    HWY_DYNAMIC_DISPATCH(stepsSimd)
    (neighbours.squaredDistances.data(), neighbours.size, steps, result.data());
    return std::span(result).first(neighbours.size);
}

} // namespace clusterscope
#endif
