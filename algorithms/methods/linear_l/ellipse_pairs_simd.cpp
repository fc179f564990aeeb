#include "methods/linear_l/ellipse_pairs_simd.h"

#include "methods/shared/pair_sums/pair_sums.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/linear_l/ellipse_pairs_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "methods/shared/pair_sums/polynomial-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {

template <class D>
HWY_INLINE hn::Vec<D> inAllLanes(D d, double value) {
    return hn::Set(d, static_cast<hn::TFromD<D>>(value));
}

/// atan2(y, x), within 2e-8 (Abramowitz and Stegun 4.4.49).
template <class D>
HWY_INLINE hn::Vec<D> arcTangent(D d, hn::Vec<D> y, hn::Vec<D> x) {
    const auto larger = hn::Max(hn::Max(hn::Abs(x), hn::Abs(y)), inAllLanes(d, 1e-37));
    const auto ratio = hn::Div(hn::Min(hn::Abs(x), hn::Abs(y)), larger);
    auto angle = hn::Mul(ratio, polynomial(d, hn::Mul(ratio, ratio), 1.0, -0.3333314528, 0.1999355085, -0.1420889944,
                                           0.1065626393, -0.0752896400, 0.0429096138, -0.0161657367, 0.0028662257));
    angle = hn::IfThenElse(hn::Gt(hn::Abs(y), hn::Abs(x)), hn::Sub(inAllLanes(d, std::numbers::pi / 2), angle), angle);
    angle = hn::IfThenElse(hn::Lt(x, hn::Zero(d)), hn::Sub(inAllLanes(d, std::numbers::pi), angle), angle);
    return hn::CopySign(angle, y);
}

/// The share inside the study area of ellipses with semi-major axes `major` along (x, y).
///
/// The map that makes an ellipse the unit circle keeps shares of area. There an edge is a chord at some height, and
/// it cuts off the sector that it spans less the triangle that it makes with the centre.
template <class D, class V = hn::Vec<D>>
HWY_INLINE V shareInside(D d, const BoundaryView& boundary, V major, V x, V y, double squaredRatio) {
    const V one = inAllLanes(d, 1);
    const V minorSquared = hn::Mul(hn::Mul(major, major), inAllLanes(d, squaredRatio));
    const V focalSquared = hn::Sub(hn::Mul(major, major), minorSquared);
    const V perAxes = hn::Div(inAllLanes(d, 1 / std::sqrt(squaredRatio)), hn::Mul(major, major));
    V twiceCutOff = hn::Zero(d);
    for (const SeenEdge& edge : boundary.edges) {
        const V edgeX = inAllLanes(d, edge.along.x);
        const V edgeY = inAllLanes(d, edge.along.y);
        const V along = hn::Add(hn::Mul(x, edgeX), hn::Mul(y, edgeY));
        const V outward = hn::Sub(hn::Mul(x, edgeY), hn::Mul(y, edgeX));
        // How far the ellipse extends towards the edge's line, and where along that line its chord has its middle.
        const V extent = hn::Sqrt(hn::Add(minorSquared, hn::Mul(focalSquared, hn::Mul(outward, outward))));
        const V perExtent = hn::Div(one, extent);
        const V height = hn::Mul(inAllLanes(d, edge.offset), perExtent);
        const V middle = hn::Mul(hn::Mul(height, perExtent), hn::Mul(focalSquared, hn::Mul(along, outward)));

        const V halfChord = hn::Sqrt(hn::Max(hn::Sub(one, hn::Mul(height, height)), hn::Zero(d)));
        const V stretch = hn::Mul(extent, perAxes);
        const V from =
            hn::Clamp(hn::Mul(hn::Sub(inAllLanes(d, edge.from), middle), stretch), hn::Neg(halfChord), halfChord);
        const V to =
            hn::Clamp(hn::Mul(hn::Sub(inAllLanes(d, edge.to), middle), stretch), hn::Neg(halfChord), halfChord);
        const V twiceTriangle = hn::Mul(height, hn::Sub(to, from));
        const V twiceSector = arcTangent(d, twiceTriangle, hn::Add(hn::Mul(height, height), hn::Mul(from, to)));
        twiceCutOff = hn::Add(twiceCutOff, hn::Sub(twiceSector, twiceTriangle));
    }
    return hn::Sub(inAllLanes(d, boundary.winding), hn::Mul(twiceCutOff, inAllLanes(d, 0.5 / std::numbers::pi)));
}

/// Three eccentricities of the ellipses along (x, y), which share each neighbour's coordinates in their frame.
template <class D, class V = hn::Vec<D>, typename Real = hn::TFromD<D>>
HWY_INLINE void addThreeShapes(D d, const EllipseStack<Real>& stack, V major, V x, V y, const Real* ratios,
                               Real* sums) {
    const V majorSquared = hn::Mul(hn::Mul(major, major), inAllLanes(d, 1 - 2 * thresholdTolerance));
    const V ratio0 = hn::Set(d, ratios[0]);
    const V ratio1 = hn::Set(d, ratios[1]);
    const V ratio2 = hn::Set(d, ratios[2]);
    V inside0 = hn::Set(d, stack.count - 1);
    V inside1 = inside0;
    V inside2 = inside0;
    for (const auto& neighbour : stack.neighbours) {
        // Inside means across^2 < (1 - e^2) (major^2 - along^2).
        const V along = hn::Add(hn::Mul(x, hn::Set(d, neighbour.x)), hn::Mul(y, hn::Set(d, neighbour.y)));
        const V alongSquared = hn::Mul(along, along);
        const V acrossSquared = hn::Sub(hn::Set(d, neighbour.squaredDistance), alongSquared);
        const V room = hn::Sub(majorSquared, alongSquared);
        const V count = hn::Set(d, neighbour.count);
        inside0 = hn::IfThenElse(hn::Lt(acrossSquared, hn::Mul(ratio0, room)), hn::Add(inside0, count), inside0);
        inside1 = hn::IfThenElse(hn::Lt(acrossSquared, hn::Mul(ratio1, room)), hn::Add(inside1, count), inside1);
        inside2 = hn::IfThenElse(hn::Lt(acrossSquared, hn::Mul(ratio2, room)), hn::Add(inside2, count), inside2);
    }
    for (std::size_t shape = 0; shape < 3; ++shape, sums += stack.semiMajors.size()) {
        V pairs = hn::Mul(shape == 0 ? inside0 : (shape == 1 ? inside1 : inside2), hn::Set(d, stack.count));
        if (!stack.boundary.edges.empty()) {
            const V share = shareInside(d, stack.boundary, major, x, y, ratios[shape]);
            pairs = hn::Div(pairs, hn::Max(share, inAllLanes(d, stack.leastShare)));
        }
        hn::StoreU(hn::Add(hn::LoadU(d, sums), pairs), d, sums);
    }
}

template <typename Real>
void addStack(EllipseStack<Real>& stack) {
    static_assert(EllipseStack<Real>::ratiosAtOnce == 3);
    const hn::CappedTag<Real, EllipseStack<Real>::lanes> d;
    for (std::size_t length = 0; length < stack.lengthCount; length += hn::Lanes(d)) {
        const auto major = hn::LoadU(d, &stack.semiMajors[length]);
        const auto axisX = hn::LoadU(d, &stack.axisX[length]);
        const auto axisY = hn::LoadU(d, &stack.axisY[length]);
        std::size_t at = length;
        for (const Point turn : stack.turns) {
            const auto x = hn::Add(hn::Mul(axisX, inAllLanes(d, turn.x)), hn::Mul(axisY, inAllLanes(d, turn.y)));
            const auto y = hn::Sub(hn::Mul(axisY, inAllLanes(d, turn.x)), hn::Mul(axisX, inAllLanes(d, turn.y)));
            for (std::size_t ratio = 0; ratio < stack.squaredRatios.size(); ratio += 3) {
                addThreeShapes(d, stack, major, x, y, &stack.squaredRatios[ratio], &stack.sums[at]);
                at += 3 * stack.semiMajors.size();
            }
        }
    }
}

void addDoubleStack(EllipseStack<double>& stack) {
    addStack(stack);
}

void addFloatStack(EllipseStack<float>& stack) {
    addStack(stack);
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(addDoubleStack);
HWY_EXPORT(addFloatStack);

void addEllipsePairs(EllipseStack<double>& stack) {
    HWY_DYNAMIC_DISPATCH(addDoubleStack)(stack);
}

void addEllipsePairs(EllipseStack<float>& stack) {
    HWY_DYNAMIC_DISPATCH(addFloatStack)(stack);
}

} // namespace clusterscope
#endif
