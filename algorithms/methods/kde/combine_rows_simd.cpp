#include "methods/kde/kernel_sum.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/kde/combine_rows_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void combineRowsInLanes(std::span<const float> factors, const float* rows, std::size_t stride,
                        std::span<float> result) {
    const hn::ScalableTag<float> d;
    const std::size_t lanes = hn::Lanes(d);
    std::size_t i = 0;
    // Four sums at once hide the latency of the additions.
    for (; i + 4 * lanes <= result.size(); i += 4 * lanes) {
        auto first = hn::Zero(d);
        auto second = first;
        auto third = first;
        auto fourth = first;
        for (std::size_t k = 0; k < factors.size(); ++k) {
            const float* row = rows + k * stride + i;
            const auto factor = hn::Set(d, factors[k]);
            first = hn::Add(first, hn::Mul(factor, hn::LoadU(d, row)));
            second = hn::Add(second, hn::Mul(factor, hn::LoadU(d, row + lanes)));
            third = hn::Add(third, hn::Mul(factor, hn::LoadU(d, row + 2 * lanes)));
            fourth = hn::Add(fourth, hn::Mul(factor, hn::LoadU(d, row + 3 * lanes)));
        }
        hn::StoreU(first, d, &result[i]);
        hn::StoreU(second, d, &result[i + lanes]);
        hn::StoreU(third, d, &result[i + 2 * lanes]);
        hn::StoreU(fourth, d, &result[i + 3 * lanes]);
    }
    std::fill(result.begin() + static_cast<std::ptrdiff_t>(i), result.end(), 0.0F);
    for (std::size_t k = 0; k < factors.size(); ++k)
        for (std::size_t rest = i; rest < result.size(); ++rest)
            result[rest] += factors[k] * rows[k * stride + rest];
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(combineRowsInLanes);

void combineRows(std::span<const float> factors, const float* rows, std::size_t stride, std::span<float> result) {
    HWY_DYNAMIC_DISPATCH(combineRowsInLanes)(factors, rows, stride, result);
}

} // namespace clusterscope
#endif
