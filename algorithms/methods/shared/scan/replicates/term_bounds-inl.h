// The evidence's TermBound in vector lanes. Highway includes this once for each instruction set.
#if defined(CLUSTERSCOPE_TERM_BOUNDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CLUSTERSCOPE_TERM_BOUNDS_INL
#undef CLUSTERSCOPE_TERM_BOUNDS_INL
#else
#define CLUSTERSCOPE_TERM_BOUNDS_INL
#endif

#include "methods/shared/scan/models/term_bound.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using TermTag = hn::CappedTag<double, 8>;

/// Stands in for a divisor of zero. Its reciprocal can still be squared.
inline constexpr double leastDivisor = 1e-100;

// The bounds below are for a `Group` of windows, which may be a single one, in each of its lanes(). It gives the
// least() and the most() of a term that replicates leave alone, in a vector of its SharedTag, and the lowest() and
// highest() of a slot.
//
// They take twice the bound off the lanes' `limits`. What is left, or a positive multiple of it, goes to `room`, and
// they return the least. So a lane may beat its limit only where its room is negative.
//
// A likelihood term is m h(x), with m expected, x the relative excess, and h(x) = (1 + x) ln(1 + x) - x. For x above
// zero, 2 h(x) is at most x^2. Below zero it is at most x^2 (1 - x), and at most 2 x^2 / (2 + x).

/// `width` is the evidence's. After its terms come the three totals of the map for each part that has them.
template <typename Group>
HWY_INLINE auto roomLeftByCounts(const TermBound& bound, std::size_t width, const Group& group, const double* limits,
                                 double* room) {
    const TermTag tag;
    const typename Group::SharedTag shared;
    const auto tiny = hn::Set(shared, leastDivisor);
    const auto one = hn::Set(shared, 1);
    const auto zero = hn::Zero(tag);
    const ScanDirection direction = bound.direction;
    auto lowest = zero;
    for (std::size_t slot = 0; const TermBound::Counts& part : bound.counts) {
        auto inside = hn::Mul(group.least(part.expectedTerm), hn::Set(shared, part.scale));
        auto outside =
            hn::NegMulAdd(group.most(part.expectedTerm), hn::Set(shared, part.scale), hn::Set(shared, part.total));
        auto perControl = hn::Set(shared, part.casesPerControl);
        auto shift = zero;
        if (!part.before.empty()) {
            // Such a group is always a single window.
            const auto total = group.least(width + 3 * slot);
            const auto controls = group.least(width + 3 * slot + 2);
            const auto during = hn::Mul(inside, hn::Div(total, hn::Max(group.least(width + 3 * slot + 1), tiny)));
            shift = Group::spread(hn::Sub(inside, during));
            inside = during;
            outside = hn::Sub(total, during);
            perControl = hn::IfThenElseZero(hn::Gt(controls, tiny), hn::Div(total, hn::Max(controls, tiny)));
        }
        inside = hn::Max(inside, hn::Set(shared, 1e-40));
        outside = hn::Max(outside, hn::Set(shared, 1e-40));
        const auto perBoth = hn::Div(one, hn::Mul(inside, outside));
        const auto perInside = hn::Mul(perBoth, outside);
        const auto perOutside = hn::Mul(perBoth, inside);
        const auto slopeOf = [&](auto ofCases, auto ofControls) HWY_ATTR {
            const auto controls = hn::Mul(ofControls, perControl);
            return Group::spread(hn::MulAdd(ofCases, ofCases, hn::Mul(controls, controls)));
        };
        const auto curve = Group::spread(hn::Mul(hn::Add(perInside, perOutside), hn::Add(one, perControl)));
        const auto rising = slopeOf(perOutside, perInside);
        const auto falling = direction == ScanDirection::High ? zero : slopeOf(perInside, perOutside);
        lowest = zero;
        for (std::size_t lane = 0; lane < Group::lanes(); lane += hn::Lanes(tag)) {
            const auto limit = hn::Load(tag, limits + lane);
            auto left = limit;
            if (direction != ScanDirection::Low) {
                const auto excess = hn::Max(hn::Add(group.highest(slot, lane), shift), zero);
                left = hn::NegMulAdd(hn::Mul(excess, excess), hn::MulAdd(rising, excess, curve), limit);
            }
            if (direction != ScanDirection::High) {
                const auto excess = hn::Min(hn::Add(group.lowest(slot, lane), shift), zero);
                left =
                    hn::Min(left, hn::NegMulAdd(hn::Mul(excess, excess), hn::NegMulAdd(falling, excess, curve), limit));
            }
            hn::Store(left, tag, room + lane);
            lowest = hn::Min(lowest, left);
        }
        limits = room;
        ++slot;
    }
    return lowest;
}

/// For parts that each have a size and then an excess among the slots. fractionOf(part, least size, most size, rise,
/// fall, above, below) sets the two sides of a fraction. With a single part only the sign matters, which spares a
/// division.
template <typename Part, typename Group, typename FractionOf>
HWY_INLINE auto roomLeftByFractions(const std::vector<Part>& parts, ScanDirection direction, const Group& group,
                                    const double* limits, double* room, const FractionOf& fractionOf) {
    const TermTag tag;
    const auto zero = hn::Zero(tag);
    const bool isOnlyPart = parts.size() == 1;
    auto lowest = zero;
    for (std::size_t slot = 0; const Part part : parts) {
        lowest = zero;
        for (std::size_t lane = 0; lane < Group::lanes(); lane += hn::Lanes(tag)) {
            auto above = zero;
            auto below = zero;
            fractionOf(part, group.lowest(slot, lane), group.highest(slot, lane),
                       direction == ScanDirection::Low ? zero : hn::Max(group.highest(slot + 1, lane), zero),
                       direction == ScanDirection::High ? zero : hn::Max(hn::Neg(group.lowest(slot + 1, lane)), zero),
                       above, below);
            const auto limit = hn::Load(tag, limits + lane);
            const auto left = isOnlyPart ? hn::MulSub(limit, below, above)
                                         : hn::Sub(limit, hn::Div(above, hn::Max(below, hn::Set(tag, leastDivisor))));
            hn::Store(left, tag, room + lane);
            lowest = hn::Min(lowest, left);
        }
        limits = room;
        slot += 2;
    }
    return lowest;
}

/// Whether any lane has negative room; where a group is one vector, any of its first `lanes`.
template <typename Group>
HWY_INLINE bool mayBeatLimits(const TermBound& bound, std::size_t width, const Group group, const double* limits,
                              double* room, std::size_t lanes = hn::MaxLanes(TermTag())) {
    const TermTag tag;
    using Vector = hn::Vec<TermTag>;
    const auto ofSurvival = [tag](TermBound::Survival part, Vector least, Vector most, Vector rise, Vector fall,
                                  Vector& above, Vector& below) HWY_ATTR {
        const auto half = hn::Set(tag, 0.5);
        const auto total = hn::Set(tag, part.total);
        const auto excess = hn::Max(rise, fall);
        above = hn::Mul(hn::Mul(excess, excess), total);
        below = hn::Mul(hn::NegMulAdd(half, fall, least),
                        hn::Max(hn::NegMulAdd(half, rise, hn::Sub(total, most)), hn::Zero(tag)));
    };
    // The ratio is half the observations times ln(1 + x), which is at most x: the squares that two means explain, over
    // those that they leave.
    const auto ofMeans = [tag](TermBound::Means part, Vector least, Vector most, Vector rise, Vector fall,
                               Vector& above, Vector& below) HWY_ATTR {
        const auto excess = hn::Max(rise, fall);
        const auto between = hn::Mul(hn::Mul(excess, hn::Set(tag, part.weightPerSquares)), excess);
        above = hn::Mul(between, hn::Set(tag, part.observations));
        below = hn::MulSub(least, hn::Max(hn::Sub(hn::Set(tag, part.weight), most), hn::Zero(tag)), between);
    };
    const auto lowest = !bound.counts.empty() ? roomLeftByCounts(bound, width, group, limits, room)
                        : !bound.survival.empty()
                            ? roomLeftByFractions(bound.survival, bound.direction, group, limits, room, ofSurvival)
                            : roomLeftByFractions(bound.means, bound.direction, group, limits, room, ofMeans);
    return !hn::AllFalse(tag, hn::And(hn::Lt(lowest, hn::Zero(tag)), hn::FirstN(tag, lanes)));
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
