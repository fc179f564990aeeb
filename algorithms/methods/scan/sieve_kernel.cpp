#include "methods/scan/sieve.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/scan/sieve_kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <typename Count>
using CountTag = hn::CappedTag<Count, laneCount / 4>;

/// The limits of a window's band in each lane; null for a direction that is not sought.
template <typename Count>
struct Limits {
    const Count* most;
    const Count* least;
    Count wholeExpected;
};

template <typename Count, typename Vector>
HWY_INLINE auto outsideLimits(Vector cases, const Limits<Count>& limits, std::size_t lane) {
    const CountTag<Count> tag;
    const auto excess = hn::Sub(cases, hn::Set(tag, limits.wholeExpected));
    if (!limits.least)
        return hn::Gt(excess, hn::Load(tag, limits.most + lane));
    const auto tooFew = hn::Lt(excess, hn::Load(tag, limits.least + lane));
    return limits.most ? hn::Or(tooFew, hn::Gt(excess, hn::Load(tag, limits.most + lane))) : tooFew;
}

/// Whether any lane of four vectors, from lane `first`, may be outside its limits: one comparison for each direction.
/// A difference can only overflow towards a false alarm, which the rare path sorts out.
template <typename Count, typename Vector>
HWY_INLINE bool anyOutsideLimits(Vector a, Vector b, Vector c, Vector d, const Limits<Count>& limits,
                                 std::size_t first) {
    const CountTag<Count> tag;
    const auto whole = hn::Set(tag, limits.wholeExpected);
    const auto over = [&](Vector cases, const Count* limit, std::size_t vector)
                          HWY_ATTR { return hn::Sub(cases, hn::Load(tag, limit + first + vector * hn::Lanes(tag))); };
    if (const Count* const most = limits.most) {
        const auto highest =
            hn::Max(hn::Max(over(a, most, 0), over(b, most, 1)), hn::Max(over(c, most, 2), over(d, most, 3)));
        if (HWY_UNLIKELY(!hn::AllFalse(tag, hn::Gt(highest, whole))))
            return true;
    }
    if (const Count* const least = limits.least) {
        const auto lowest =
            hn::Min(hn::Min(over(a, least, 0), over(b, least, 1)), hn::Min(over(c, least, 2), over(d, least, 3)));
        return !hn::AllFalse(tag, hn::Lt(lowest, whole));
    }
    return false;
}

/// The rare path: offers the lanes of a strip that are outside their limits, whose sums are in `cases`.
template <typename Count>
HWY_NOINLINE void offerStrip(const Count* cases, Limits<Count> limits, std::size_t first, double expected,
                             Sieve<Count>& sieve) {
    const CountTag<Count> tag;
    for (std::size_t lane = first; lane < first + 4 * hn::Lanes(tag); lane += hn::Lanes(tag)) {
        std::array<std::uint8_t, 8> bytes{};
        hn::StoreMaskBits(tag, outsideLimits(hn::Load(tag, cases + lane), limits, lane), bytes.data());
        std::uint32_t bits = 0;
        for (std::size_t byte = 0; byte < 4; ++byte)
            bits |= static_cast<std::uint32_t>(bytes[byte]) << 8 * byte;
        for (; bits != 0; bits &= bits - 1) {
            const std::size_t found = lane + std::countr_zero(bits);
            sieve.offer(found, cases[found], expected);
        }
    }
}

/// Walks the windows with the sums of four vectors of lanes, from lane `first`, held in registers. No sum exceeds the
/// total of cases, which `Count` can hold, so none overflows.
template <bool branches, typename Count>
void siftStrip(std::span<const WindowStep> steps, const BatchRun<Count> run, std::size_t first, Sieve<Count>& sieve) {
    const CountTag<Count> tag;
    const std::size_t width = hn::Lanes(tag);
    const SafeCounts::Bands bands = sieve.bands();
    const Lanes<Count>* const most = sieve.most();
    const Lanes<Count>* const least = sieve.least();

    std::array<Lanes<Count>, branches ? WindowStep::mostDepth + 1 : 1> casesAtDepth;
    std::array<double, WindowStep::mostDepth + 1> expectedAtDepth;
    casesAtDepth[0].of.fill(0);
    expectedAtDepth[0] = 0;
    Lanes<Count> spilled;

    auto a = hn::Zero(tag), b = a, c = a, d = a;
    const auto forEachVector = [&](const auto& act) HWY_ATTR {
        act(a, first);
        act(b, first + width);
        act(c, first + 2 * width);
        act(d, first + 3 * width);
    };
    double expected = 0;
    for (const WindowStep step : steps) {
        if (branches || step.depth() == 0) {
            const Count* const start = casesAtDepth[branches ? step.depth() : 0].of.data();
            forEachVector([&](auto& sum, std::size_t lane) HWY_ATTR { sum = hn::Load(tag, start + lane); });
            expected = expectedAtDepth[step.depth()];
        }
        if (run.before) {
            const Count* const before = run.before[step.area()].of.data();
            forEachVector([&](auto& sum, std::size_t lane)
                              HWY_ATTR { sum = hn::Sub(sum, hn::Load(tag, before + lane)); });
        }
        const Count* const through = run.through[step.area()].of.data();
        forEachVector([&](auto& sum, std::size_t lane) HWY_ATTR { sum = hn::Add(sum, hn::Load(tag, through + lane)); });
        expected += run.expected[step.area()];

        if constexpr (branches) {
            Count* const kept = casesAtDepth[step.depth() + 1].of.data();
            forEachVector([&](auto& sum, std::size_t lane) HWY_ATTR { hn::Store(sum, tag, kept + lane); });
            expectedAtDepth[step.depth() + 1] = expected;
        }

        const std::size_t band = bands.of(expected);
        const Limits<Count> limits{most ? most[band].of.data() : nullptr, least ? least[band].of.data() : nullptr,
                                   static_cast<Count>(expected)};
        if (HWY_UNLIKELY(anyOutsideLimits(a, b, c, d, limits, first) && step.isJudged())) {
            forEachVector([&](auto& sum, std::size_t lane) HWY_ATTR { hn::Store(sum, tag, spilled.of.data() + lane); });
            offerStrip(spilled.of.data(), limits, first, expected, sieve);
            forEachVector([&](auto& sum, std::size_t lane) HWY_ATTR { sum = hn::Load(tag, spilled.of.data() + lane); });
        }
    }
}

template <typename Count>
void siftStrips(const WindowList& windows, const BatchRun<Count>& run, Sieve<Count>& sieve) {
    for (std::size_t first = 0; first < std::min(run.lanesInUse, laneCount);
         first += 4 * hn::Lanes(CountTag<Count>())) {
        if (windows.branches)
            siftStrip<true>(windows.steps, run, first, sieve);
        else
            siftStrip<false>(windows.steps, run, first, sieve);
    }
}

} // namespace

void siftNarrow(const WindowList& windows, const BatchRun<std::int16_t>& run, Sieve<std::int16_t>& sieve) {
    siftStrips(windows, run, sieve);
}

void siftWide(const WindowList& windows, const BatchRun<std::int32_t>& run, Sieve<std::int32_t>& sieve) {
    siftStrips(windows, run, sieve);
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(siftNarrow);
HWY_EXPORT(siftWide);

void siftWindows(const WindowList& windows, const BatchRun<std::int16_t>& run, Sieve<std::int16_t>& sieve) {
    HWY_DYNAMIC_DISPATCH(siftNarrow)(windows, run, sieve);
}

void siftWindows(const WindowList& windows, const BatchRun<std::int32_t>& run, Sieve<std::int32_t>& sieve) {
    HWY_DYNAMIC_DISPATCH(siftWide)(windows, run, sieve);
}

} // namespace clusterscope
#endif
