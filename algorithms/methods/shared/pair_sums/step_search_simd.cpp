#include "methods/shared/pair_sums/step_search_simd.h"

#include "methods/shared/pair_sums/set_lanes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/pair_sums/step_search_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, HWY_TARGET <= HWY_AVX3 ? 16 : 8> d;
constexpr hn::RebindToSigned<decltype(d)> whole;

/// Stores the lanes that are in the mask side by side, with their numbers added to `first`. Returns the mask's bits.
HWY_INLINE unsigned storeKept(hn::Vec<decltype(d)> squared, hn::Mask<decltype(d)> mask, hn::Vec<decltype(whole)> first,
                              float* squares, std::int32_t* indices) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, mask, bits.data());
#if HWY_TARGET <= HWY_AVX3
    hn::StoreU(hn::Compress(squared, mask), d, squares);
    hn::StoreU(hn::Compress(hn::Add(first, hn::Iota(whole, 0)), hn::RebindMask(whole, mask)), whole, indices);
#else
    const auto kept = hn::Load(whole, setLanes<std::int32_t>[bits[0]].data());
    hn::StoreU(hn::TableLookupLanes(squared, hn::IndicesFromVec(d, kept)), d, squares);
    hn::StoreU(hn::Add(first, kept), whole, indices);
#endif
    return bits[0] | static_cast<unsigned>(bits[1]) << 8;
}

/// Appends the indices and squared distances of the points that may be from `firstStep` to the reach.
template <bool hasFirstStep>
void keepNear(const StepSearch::Rough& rough, std::span<const PointGrid::Run> runs, float centreX, float centreY,
              std::size_t firstStep, SteppedPoints& found) {
    const float* xs = rough.x.data();
    const float* ys = rough.y.data();
    const auto x = hn::Set(d, centreX);
    const auto y = hn::Set(d, centreY);
    const float nearest = std::max(static_cast<float>(firstStep) - rough.error, 0.0F);
    const auto least = hn::Set(d, nearest * nearest);
    const auto most = hn::Set(d, (rough.reach + rough.error) * (rough.reach + rough.error));
    std::int32_t* indices = found.indices.data();
    float* squares = found.squares.data();
    std::size_t size = found.size;

    for (const PointGrid::Run run : runs) {
        auto first = hn::Set(whole, static_cast<std::int32_t>(run.begin));
        unsigned keep = 0;
        std::size_t j = run.begin;
        for (; j < run.end; j += hn::Lanes(d)) {
            const auto dx = hn::Sub(x, hn::LoadU(d, xs + j));
            const auto dy = hn::Sub(y, hn::LoadU(d, ys + j));
            const auto squared = hn::Add(hn::Mul(dx, dx), hn::Mul(dy, dy));
            const auto inReach = hn::Le(squared, most);
            keep = storeKept(squared, hasFirstStep ? hn::And(hn::Ge(squared, least), inReach) : inReach, first,
                             squares + size, indices + size);
            first = hn::Add(first, hn::Set(whole, static_cast<std::int32_t>(hn::Lanes(d))));
            size += hwy::PopCount(keep);
        }
        const std::size_t pastTheEnd = j - run.end;
        size -= hwy::PopCount(keep >> (hn::Lanes(d) - pastTheEnd));
    }
    found.size = size;
}

/// Gives a step that is in doubt as -1, and returns whether there may be one.
bool searchStepsSimd(const StepSearch::Rough& rough, std::span<const PointGrid::Run> runs, float centreX, float centreY,
                     std::size_t firstStep, SteppedPoints& found) {
    const std::size_t begin = found.size;
    (firstStep > 0 ? keepNear<true> : keepNear<false>)(rough, runs, centreX, centreY, firstStep, found);
    const std::span<const float> squares(found.squares.data(), found.size);
    std::int32_t* steps = found.steps.data();
    // Adding this to a number rounds it to a whole one, which the low bits then hold.
    const auto rounder = hn::Set(d, 0x1.8p23F);
    const auto shift = hn::Set(d, 0.5F + rough.slack);
    const auto sure = hn::Set(d, 0.5F - rough.error);
    auto signs = hn::Zero(whole);
    for (std::size_t j = begin; j < squares.size(); j += hn::Lanes(d)) {
        const auto shifted = hn::Sub(hn::Sqrt(hn::LoadU(d, squares.data() + j)), shift);
        const auto rounded = hn::Add(shifted, rounder);
        const auto inDoubt = hn::Ge(hn::Abs(hn::Sub(shifted, hn::Sub(rounded, rounder))), sure);
        const auto step = hn::Or(hn::Sub(hn::BitCast(whole, rounded), hn::BitCast(whole, rounder)),
                                 hn::BitCast(whole, hn::VecFromMask(d, inDoubt)));
        hn::StoreU(step, whole, steps + j);
        // The lanes past the end hold anything, and must not send the caller looking for a doubt.
        signs = hn::Or(signs, hn::IfThenElseZero(hn::FirstN(whole, std::min(squares.size() - j, hn::Lanes(d))), step));
    }
    return !hn::AllFalse(whole, hn::Lt(signs, hn::Zero(whole)));
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(searchStepsSimd);

inline float StepSearch::inSteps(double length) const {
    // The limit keeps squares finite; long before it, every step is in doubt.
    return static_cast<float>(std::clamp(length * mSteps.perUnit(), -1e18, 1e18));
}

StepSearch::StepSearch(const PointGrid& grid, const DistanceSteps& steps)
    : mGrid(grid), mMiddle(grid.bounds().centre()), mSteps(steps) {
    mRough.x.resize(grid.size() + PointGrid::padding);
    mRough.y.resize(grid.size() + PointGrid::padding);
    for (std::size_t i = 0; i < grid.size(); ++i) {
        mRough.x[i] = inSteps(grid.xs()[i] - mMiddle.x);
        mRough.y[i] = inSteps(grid.ys()[i] - mMiddle.y);
    }
    mRough.reach = inSteps(steps.reach());
    mRough.slack = inSteps(steps.slack());
    // Rounding moves each of two places by up to epsilon times a quarter of the diagonal. The arithmetic adds the rest.
    const double diagonal = std::hypot(grid.bounds().width(), grid.bounds().height());
    mRough.error = std::numeric_limits<float>::epsilon() * inSteps(0.51 * diagonal + 5 * steps.reach());
}

void StepSearch::append(std::span<const PointGrid::Run> runs, Point centre, std::size_t firstStep,
                        SteppedPoints& found) const {
    const std::size_t first = found.size;
    std::size_t room = first + PointGrid::padding;
    for (const PointGrid::Run run : runs)
        room += run.end - run.begin;
    if (found.steps.size() < room) {
        found.indices.resize(2 * room);
        found.steps.resize(2 * room);
        found.squares.resize(2 * room);
    }
    if (!HWY_DYNAMIC_DISPATCH(searchStepsSimd)(mRough, runs, inSteps(centre.x - mMiddle.x),
                                               inSteps(centre.y - mMiddle.y), firstStep, found))
        return;
    for (std::size_t j = first; j < found.size; ++j) {
        if (found.steps[j] < 0) {
            const double apart = std::sqrt(squaredDistance(mGrid.point(found.indices[j]), centre));
            found.steps[j] = apart > mSteps.reach() ? static_cast<std::int32_t>(mSteps.count())
                                                    : static_cast<std::int32_t>(mSteps.stepOf(apart));
        }
    }
}

} // namespace clusterscope
#endif
