#include "methods/shared/pair_sums/circle_weights_simd.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/pair_sums/circle_weights_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "methods/shared/pair_sums/polynomial-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {

/// From 0 to 1, within 2e-8 (Abramowitz and Stegun 4.4.46).
template <class D>
HWY_INLINE hn::Vec<D> arcCosine(D d, hn::Vec<D> x) {
    return hn::Mul(hn::Sqrt(hn::Sub(hn::Set(d, 1), x)),
                   polynomial(d, x, 1.5707963050, -0.2145988016, 0.0889789874, -0.0501743046, 0.0308918810,
                              -0.0170881256, 0.0066700901, -0.0012624911));
}

/// Within its fan, an edge cuts off the arc that lies less than acos(height / radius) from the perpendicular.
void circleWeightsSimd(std::span<const double> squaredRadii, std::span<const CircleWeights::Fan> fans, double winding,
                       double greatest, double* weights) {
    const hn::CappedTag<double, PointGrid::padding> d;
    const auto one = hn::Set(d, 1);
    if (fans.size() == 1 && fans[0].from <= -std::numbers::pi / 2 && fans[0].to >= std::numbers::pi / 2) {
        // One straight edge right across the reach, the usual case, in two short loops that the processor can overlap.
        for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(d)) {
            const auto radius = hn::Sqrt(hn::LoadU(d, squaredRadii.data() + j));
            hn::StoreU(hn::Min(hn::Div(hn::Set(d, fans[0].height), radius), one), d, weights + j);
        }
        for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(d)) {
            const auto cut = hn::Mul(arcCosine(d, hn::LoadU(d, weights + j)), hn::Set(d, 2 * fans[0].perRadian));
            hn::StoreU(hn::Div(one, hn::Max(hn::Sub(hn::Set(d, winding), cut), hn::Set(d, 1 / greatest))), d,
                       weights + j);
        }
        return;
    }
    for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(d)) {
        const auto squared = hn::LoadU(d, squaredRadii.data() + j);
        const auto inverse = hn::Div(one, hn::Sqrt(squared));
        auto share = hn::Set(d, winding);
        for (const CircleWeights::Fan& fan : fans) {
            const auto reached = hn::Gt(squared, hn::Set(d, fan.nearestSquared));
            if (hn::AllFalse(d, reached))
                continue;
            const auto enclosed = hn::Ge(squared, hn::Set(d, fan.farthestSquared));
            auto arc = hn::Set(d, fan.to - fan.from);
            if (!hn::AllTrue(d, enclosed)) {
                const auto half = arcCosine(d, hn::Min(hn::Mul(hn::Set(d, fan.height), inverse), one));
                const auto part =
                    hn::Sub(hn::Min(hn::Set(d, fan.to), half), hn::Max(hn::Set(d, fan.from), hn::Neg(half)));
                arc = hn::IfThenElse(enclosed, arc, hn::IfThenElseZero(reached, part));
            }
            share = hn::Sub(share, hn::Mul(arc, hn::Set(d, fan.perRadian)));
        }
        hn::StoreU(hn::Div(one, hn::Max(share, hn::Set(d, 1 / greatest))), d, weights + j);
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(circleWeightsSimd);

std::span<const double> CircleWeights::of(const GatheredPoints& neighbours, const BoundaryView& view, double reach,
                                          double greatest) {
    mFans.clear();
    for (const SeenEdge& edge : view.edges) {
        const double height = std::abs(edge.offset);
        // An end out of reach never limits an arc, so its angle does not matter.
        const auto angleOf = [&](double end) {
            return std::abs(end) > reach ? std::copysign(std::numbers::pi / 2, end) : std::atan(end / height);
        };
        const double farEnd = std::max(-edge.from, edge.to);
        mFans.push_back({height, angleOf(edge.from), angleOf(edge.to),
                         std::copysign(0.5 / std::numbers::pi, edge.offset), edge.squaredDistance,
                         height * height + farEnd * farEnd});
    }
    mWeights.resize(neighbours.squaredDistances.size());
    const auto squaredRadii = std::span(neighbours.squaredDistances).first(neighbours.size);
    HWY_DYNAMIC_DISPATCH(circleWeightsSimd)(squaredRadii, mFans, view.winding, greatest, mWeights.data());
    return std::span(mWeights).first(neighbours.size);
}

} // namespace clusterscope
#endif
