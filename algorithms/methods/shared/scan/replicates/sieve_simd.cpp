#include "methods/shared/scan/replicates/sieve.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/scan/replicates/sieve_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <typename Count>
using CountTag = hn::CappedTag<Count, laneCount<Count> / 4>;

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

/// The cases in each lane, and the expected cases, of a window that later steps extend.
template <typename Count>
struct WindowSums {
    Lanes<Count> cases;
    double expected;
};

/// Takes some steps with the sums of four vectors of lanes, from lane `first`, held in registers. A chain goes on from
/// `*kept` and leaves its sums there; where windows branch, `kept` has an entry for each depth. No sum exceeds the
/// total of cases, which `Count` can hold, so none overflows.
template <bool branches, bool isStrided = false, typename Count>
void siftSteps(std::span<const WindowStep> steps, const BatchRun<Count> run, std::size_t first, WindowSums<Count>* kept,
               Sieve<Count>& sieve) {
    const CountTag<Count> tag;
    const SafeCounts::Bands bands = sieve.bands();
    const Lanes<Count>* const most = sieve.most();
    const Lanes<Count>* const least = sieve.least();

    auto a = hn::Zero(tag), b = a, c = a, d = a;
    double expected = 0;
    const auto forEachVector = [&](auto* lanes, const auto& act) HWY_ATTR {
        act(a, lanes + first);
        act(b, lanes + first + hn::Lanes(tag));
        act(c, lanes + first + 2 * hn::Lanes(tag));
        act(d, lanes + first + 3 * hn::Lanes(tag));
    };
    const auto resume = [&](const WindowSums<Count>& from) HWY_ATTR {
        forEachVector(from.cases.of.data(), [&](auto& sum, const Count* at) HWY_ATTR { sum = hn::Load(tag, at); });
        expected = from.expected;
    };
    const auto keep = [&](WindowSums<Count>& to) HWY_ATTR {
        forEachVector(to.cases.of.data(), [&](auto& sum, Count* at) HWY_ATTR { hn::Store(sum, tag, at); });
        to.expected = expected;
    };

    resume(*kept);
    for (const WindowStep step : steps) {
        if constexpr (branches)
            resume(kept[step.depth()]);
        const std::size_t row = isStrided ? step.area() * run.stride : step.area();
        double added = run.expected.through[step.area()];
        if (run.before) {
            forEachVector(run.before[row].of.data(),
                          [&](auto& sum, const Count* at) HWY_ATTR { sum = hn::Sub(sum, hn::Load(tag, at)); });
            added -= run.expected.before[step.area()];
        }
        forEachVector(run.through[row].of.data(),
                      [&](auto& sum, const Count* at) HWY_ATTR { sum = hn::Add(sum, hn::Load(tag, at)); });
        expected += added;
        if constexpr (branches)
            keep(kept[step.depth() + 1]);

        const std::size_t band = bands.of(expected);
        const Limits<Count> limits{most ? most[band].of.data() : nullptr, least ? least[band].of.data() : nullptr,
                                   static_cast<Count>(expected)};
        if (HWY_UNLIKELY(anyOutsideLimits(a, b, c, d, limits, first) && step.isJudged())) {
            WindowSums<Count> window;
            keep(window);
            offerStrip(window.cases.of.data(), limits, first, expected, sieve);
            resume(window);
        }
    }
    if constexpr (!branches)
        keep(*kept);
}

/// The chains take turns, a stretch at a time. Circles about nearby centres grow through much the same areas, so each
/// area's counts come from memory once for all of them, however large the map.
template <typename Count>
void siftChains(const WindowList& windows, const BatchRun<Count>& run, std::size_t first, WindowSums<Count>* kept,
                Sieve<Count>& sieve) {
    constexpr std::size_t stretch = 256;
    std::fill_n(kept, windows.chainEnds.size(), WindowSums<Count>{});
    for (std::size_t taken = 0, left = windows.steps.size(); left > 0; taken += stretch) {
        for (std::size_t chain = 0; chain < windows.chainEnds.size(); ++chain) {
            const std::size_t end = windows.chainEnds[chain];
            const std::size_t next = std::min(end, (chain > 0 ? windows.chainEnds[chain - 1] : 0) + taken);
            const auto steps = std::span(windows.steps).subspan(next, std::min(stretch, end - next));
            siftSteps<false>(steps, run, first, kept + chain, sieve);
            left -= steps.size();
        }
    }
}

template <typename Count>
void siftStrips(const WindowList& windows, const BatchRun<Count>& run, Sieve<Count>& sieve) {
    std::array<WindowSums<Count>, WindowStep::mostDepth + 1> kept;
    kept[0] = {};
    for (std::size_t first = 0; first < run.lanesInUse; first += 4 * hn::Lanes(CountTag<Count>())) {
        if (windows.chainEnds.empty())
            siftSteps<true>(windows.steps, run, first, kept.data(), sieve);
        else
            siftChains(windows, run, first, kept.data(), sieve);
    }
}

/// Sets sums[i] to start[i] + added[i].
template <typename Count>
void addRows(const Lanes<Count>* start, const Lanes<Count>* added, std::span<Lanes<Count>> sums) {
    const CountTag<Count> tag;
    for (std::size_t row = 0; row < sums.size(); ++row)
        for (std::size_t lane = 0; lane < laneCount<Count>; lane += hn::Lanes(tag))
            hn::Store(hn::Add(hn::Load(tag, &start[row].of[lane]), hn::Load(tag, &added[row].of[lane])), tag,
                      &sums[row].of[lane]);
}

/// Whether a strip's cases in a run may be outside the limits. `totals` are before each period.
template <typename Count>
HWY_INLINE bool mayBeOutside(const Lanes<Count>* totals, PeriodRun run, const Limits<Count>& limits,
                             std::size_t first) {
    const CountTag<Count> tag;
    const auto cases = [&](std::size_t vector) HWY_ATTR {
        const std::size_t lane = first + vector * hn::Lanes(tag);
        return hn::Sub(hn::Load(tag, &totals[run.last + 1].of[lane]), hn::Load(tag, &totals[run.first].of[lane]));
    };
    return anyOutsideLimits(cases(0), cases(1), cases(2), cases(3), limits, first);
}

template <typename Count>
void siftEachRing(const BatchRings<Count>& rings, Sieve<Count>& sieve) {
    const CountTag<Count> tag;
    const SafeCounts::Bands bands = sieve.bands();
    const Lanes<Count>* const most = sieve.most();
    const Lanes<Count>* const least = sieve.least();
    const std::size_t rows = rings.expected.periods() + 1;
    // The running totals of the window before the ring, and of its last.
    std::vector<Lanes<Count>> inner(rows);
    std::vector<Lanes<Count>> outer(rows);
    for (std::size_t ring = 0, begin = 0; ring < rings.ends.size(); begin = rings.ends[ring++]) {
        const auto steps = rings.chain.subspan(begin, rings.ends[ring] - begin);
        inner.swap(outer);
        for (const WindowStep& step : steps)
            addRows(&step == steps.data() ? inner.data() : outer.data(), rings.cases + step.area() * rows,
                    std::span(outer));
        const RingTotals::Ring expected = rings.expectedOfRings[ring];
        for (const PeriodRun run : rings.runs) {
            const double fewest = RingTotals::during(expected.first, run);
            const Limits<Count> above{most ? most[bands.of(fewest)].of.data() : nullptr, nullptr,
                                      static_cast<Count>(fewest)};
            for (std::size_t first = 0; first < rings.lanesInUse; first += 4 * hn::Lanes(tag)) {
                bool isOpen = most && mayBeOutside(outer.data(), run, above, first);
                if (least && !isOpen) {
                    const double greatest = RingTotals::during(expected.last, run);
                    isOpen = mayBeOutside(inner.data(), run,
                                          {nullptr, least[bands.of(greatest)].of.data(), static_cast<Count>(greatest)},
                                          first);
                }
                if (HWY_LIKELY(!isOpen))
                    continue;
                WindowSums<Count> before;
                for (std::size_t lane = first; lane < first + 4 * hn::Lanes(tag); lane += hn::Lanes(tag))
                    hn::Store(hn::Sub(hn::Load(tag, &inner[run.last + 1].of[lane]),
                                      hn::Load(tag, &inner[run.first].of[lane])),
                              tag, &before.cases.of[lane]);
                before.expected = RingTotals::during(expected.before, run);
                const BatchRun<Count> cases{rings.cases + run.first, rings.cases + run.last + 1,
                                            rings.expected.run(run), rings.lanesInUse, rows};
                siftSteps<false, true>(steps, cases, first, &before, sieve);
            }
        }
    }
}

} // namespace

void siftNarrowRings(const BatchRings<std::int16_t>& rings, Sieve<std::int16_t>& sieve) {
    siftEachRing(rings, sieve);
}

void siftWideRings(const BatchRings<std::int32_t>& rings, Sieve<std::int32_t>& sieve) {
    siftEachRing(rings, sieve);
}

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
HWY_EXPORT(siftNarrowRings);
HWY_EXPORT(siftWideRings);

void siftRings(const BatchRings<std::int16_t>& rings, Sieve<std::int16_t>& sieve) {
    HWY_DYNAMIC_DISPATCH(siftNarrowRings)(rings, sieve);
}

void siftRings(const BatchRings<std::int32_t>& rings, Sieve<std::int32_t>& sieve) {
    HWY_DYNAMIC_DISPATCH(siftWideRings)(rings, sieve);
}

void siftWindows(const WindowList& windows, const BatchRun<std::int16_t>& run, Sieve<std::int16_t>& sieve) {
    HWY_DYNAMIC_DISPATCH(siftNarrow)(windows, run, sieve);
}

void siftWindows(const WindowList& windows, const BatchRun<std::int32_t>& run, Sieve<std::int32_t>& sieve) {
    HWY_DYNAMIC_DISPATCH(siftWide)(windows, run, sieve);
}

} // namespace clusterscope
#endif
