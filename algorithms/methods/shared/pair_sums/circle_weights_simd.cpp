#include "methods/shared/pair_sums/circle_weights_simd.h"

#include "methods/shared/pair_sums/rough_circle_weights.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/pair_sums/circle_weights_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "methods/shared/pair_sums/polynomial-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {

using Fan = CircleWeights::Fan;
constexpr hn::CappedTag<double, PointGrid::padding / 2> d;
using Vector = hn::Vec<decltype(d)>;

/// An edge's line cuts off the arc that lies less than acos(height / radius) from the perpendicular. This is the
/// tangent of that angle, and 0 for a circle that does not reach the line.
HWY_INLINE Vector tangentOfHalfArc(const double* squaredRadii, const Fan& fan) {
    const Vector squaredHalfChord = hn::Sub(hn::LoadU(d, squaredRadii), hn::Set(d, fan.height * fan.height));
    return hn::Mul(hn::Sqrt(hn::Max(squaredHalfChord, hn::Zero(d))), hn::Set(d, fan.perHeight));
}

/// A polynomial of degree 7 in short chains (Estrin's scheme).
template <typename V>
HWY_INLINE V septic(V x, const std::array<double, 8>& c) {
    const hn::DFromV<V> tag;
    const V squared = hn::Mul(x, x);
    const V low = hn::Add(polynomial(tag, x, c[0], c[1]), hn::Mul(squared, polynomial(tag, x, c[2], c[3])));
    const V high = hn::Add(polynomial(tag, x, c[4], c[5]), hn::Mul(squared, polynomial(tag, x, c[6], c[7])));
    return hn::Add(low, hn::Mul(hn::Mul(squared, squared), high));
}

/// From 0 up, atan(x) is within 1e-9 of the ratio of these: a minimax fit. A ratio can share its division.
constexpr std::array angleNumerator{0.0,           1.00000007921, 3.44641841867, 6.5953607025,
                                    8.39030103317, 7.43698735303, 4.41362901245, std::numbers::pi / 2};
constexpr std::array angleDenominator{1.0,           3.44642332002, 6.92859130496, 9.54016856294,
                                      9.54016856294, 6.92859130496, 3.44642332002, 1.0};

/// Calls use(j, tangents) for each vector of radii. A root is begun a turn before its use.
template <typename Use>
HWY_INLINE void forEachTangent(std::span<const double> squaredRadii, const Fan& fan, const Use& use) {
    auto next = tangentOfHalfArc(squaredRadii.data(), fan);
    for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(d)) {
        const Vector tangent = next;
        next = tangentOfHalfArc(squaredRadii.data() + j + hn::Lanes(d), fan);
        use(j, tangent);
    }
}

/// One straight edge right across the reach, which is the usual case.
void weighAtStraightEdge(std::span<const double> squaredRadii, const Fan fan, double* weights) {
    forEachTangent(squaredRadii, fan, [&](std::size_t j, Vector tangent) HWY_ATTR {
        const Vector whole = septic(tangent, angleDenominator);
        const Vector cut = hn::Mul(septic(tangent, angleNumerator), hn::Set(d, 2 * fan.perRadian));
        hn::StoreU(hn::Div(whole, hn::Sub(whole, cut)), d, weights + j);
    });
}

/// A number in each lane of a vector of either precision.
template <typename V>
HWY_INLINE V filled(double value) {
    return hn::Set(hn::DFromV<V>(), static_cast<hn::TFromV<V>>(value));
}

template <typename V>
HWY_INLINE V arcWithin(const Fan& fan, V halfArc) {
    return hn::Sub(hn::Min(filled<V>(fan.to), halfArc), hn::Max(filled<V>(fan.from), hn::Neg(halfArc)));
}

/// The share of a circle before any edge cuts it. About a point that is seen from just outside the area, circles that
/// reach no edge still count as whole.
template <typename V>
HWY_INLINE V uncutShare(V squaredRadius, double clearance, double winding) {
    return hn::IfThenElse(hn::Le(squaredRadius, filled<V>(clearance * clearance)), filled<V>(1), filled<V>(winding));
}

template <typename V>
HWY_INLINE V weightOf(V share, double greatest) {
    return hn::Div(filled<V>(1), hn::Max(share, filled<V>(1 / greatest)));
}

void weighAtCorner(std::span<const double> squaredRadii, std::span<const Fan> fans, const BoundaryView& view,
                   double greatest, double* weights) {
    for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(d))
        hn::StoreU(uncutShare(hn::LoadU(d, squaredRadii.data() + j), view.clearance, view.winding), d, weights + j);
    for (const Fan fan : fans) {
        forEachTangent(squaredRadii, fan, [&](std::size_t j, Vector tangent) HWY_ATTR {
            const Vector halfArc = hn::Div(septic(tangent, angleNumerator), septic(tangent, angleDenominator));
            const Vector cut = hn::Mul(hn::Max(arcWithin(fan, halfArc), hn::Zero(d)), hn::Set(d, fan.perRadian));
            hn::StoreU(hn::Sub(hn::LoadU(d, weights + j), cut), d, weights + j);
        });
    }
    for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(d))
        hn::StoreU(weightOf(hn::LoadU(d, weights + j), greatest), d, weights + j);
}

/// From 0 to 1, within 2e-8 (Abramowitz and Stegun 4.4.46).
template <typename V>
HWY_INLINE V arcCosine(V x) {
    return hn::Mul(hn::Sqrt(hn::Sub(filled<V>(1), x)),
                   septic(x, {1.5707963050, -0.2145988016, 0.0889789874, -0.0501743046, 0.0308918810, -0.0170881256,
                              0.0066700901, -0.0012624911}));
}

/// A circle falls short of most edges or encloses them. The rest share one division, by way of the cosine.
template <typename Tag, typename Number>
HWY_INLINE void weighAtManyEdges(Tag tag, std::span<const Number> squaredRadii, std::span<const Fan> fans,
                                 double clearance, double winding, double greatest, Number* weights) {
    using V = hn::Vec<Tag>;
    for (std::size_t j = 0; j < squaredRadii.size(); j += hn::Lanes(tag)) {
        const V squared = hn::LoadU(tag, squaredRadii.data() + j);
        const V inverse = hn::Div(filled<V>(1), hn::Sqrt(squared));
        V share = uncutShare(squared, clearance, winding);
        for (const Fan& fan : fans) {
            const auto reached = hn::Gt(squared, filled<V>(fan.nearestSquared));
            if (hn::AllFalse(tag, reached))
                continue;
            const auto enclosed = hn::Ge(squared, filled<V>(fan.farthestSquared));
            V arc = filled<V>(fan.to - fan.from);
            if (!hn::AllTrue(tag, enclosed)) {
                const V cosine = hn::Min(hn::Mul(filled<V>(fan.height), inverse), filled<V>(1));
                arc = hn::IfThenElse(enclosed, arc, arcWithin(fan, arcCosine(cosine)));
            }
            share = hn::Sub(share, hn::Mul(hn::IfThenElseZero(reached, arc), filled<V>(fan.perRadian)));
        }
        hn::StoreU(weightOf(share, greatest), tag, weights + j);
    }
}

void roughCircleWeightsSimd(std::span<const float> squaredRadii, std::span<const Fan> fans, double clearance,
                            double winding, double greatest, float* weights) {
    weighAtManyEdges(hn::CappedTag<float, PointGrid::padding>(), squaredRadii, fans, clearance, winding, greatest,
                     weights);
}

void circleWeightsSimd(std::span<const double> squaredRadii, std::span<const Fan> fans, const BoundaryView& view,
                       double greatest, double* weights) {
    const auto isRightAcross = [](const Fan& fan) {
        return fan.from <= -std::numbers::pi / 2 && fan.to >= std::numbers::pi / 2;
    };
    if (fans.size() == 1 && view.winding == 1 && isRightAcross(fans[0]))
        weighAtStraightEdge(squaredRadii, fans[0], weights);
    else if (fans.size() <= 3)
        weighAtCorner(squaredRadii, fans, view, greatest, weights);
    else
        weighAtManyEdges(d, squaredRadii, fans, view.clearance, view.winding, greatest, weights);
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(circleWeightsSimd);
HWY_EXPORT(roughCircleWeightsSimd);

namespace {

/// Their lengths are multiplied by `scale`.
void setFans(const BoundaryView& view, double reach, double scale, std::vector<CircleWeights::Fan>& fans) {
    fans.clear();
    for (const SeenEdge& edge : view.edges) {
        const double height = std::abs(edge.offset);
        // An end out of reach never limits an arc, so its angle does not matter.
        const auto angleOf = [&](double end) {
            return std::abs(end) > reach ? std::copysign(std::numbers::pi / 2, end) : std::atan(end / height);
        };
        const double farEnd = std::max(-edge.from, edge.to);
        fans.push_back({height * scale, 1 / (std::max(height, reach * 1e-20) * scale), angleOf(edge.from),
                        angleOf(edge.to), std::copysign(0.5 / std::numbers::pi, edge.offset),
                        edge.squaredDistance * scale * scale, (height * height + farEnd * farEnd) * scale * scale});
    }
}

} // namespace

std::span<const float> RoughCircleWeights::of(const SteppedPoints& neighbours, const BoundaryView& view,
                                              const DistanceSteps& steps, double greatest) {
    setFans(view, steps.reach(), steps.perUnit(), mFans);
    mWeights.resize(neighbours.squares.size());
    const auto squaredRadii = std::span(neighbours.squares).first(neighbours.size);
    HWY_DYNAMIC_DISPATCH(roughCircleWeightsSimd)
    (squaredRadii, mFans, view.clearance * steps.perUnit(), view.winding, greatest, mWeights.data());
    return std::span(mWeights).first(neighbours.size);
}

std::span<const double> CircleWeights::of(const GatheredPoints& neighbours, const BoundaryView& view, double reach,
                                          double greatest) {
    setFans(view, reach, 1, mFans);
    mWeights.resize(neighbours.squaredDistances.size());
    const auto squaredRadii = std::span(neighbours.squaredDistances).first(neighbours.size);
    HWY_DYNAMIC_DISPATCH(circleWeightsSimd)(squaredRadii, mFans, view, greatest, mWeights.data());
    return std::span(mWeights).first(neighbours.size);
}

} // namespace clusterscope
#endif
