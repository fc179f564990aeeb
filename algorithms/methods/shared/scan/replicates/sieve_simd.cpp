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
    /// It may have wrapped round, as the cases then have.
    Count wholeExpected;
};

template <typename Count>
HWY_INLINE Count wholePartOf(double expected) {
    return static_cast<Count>(static_cast<std::int32_t>(expected));
}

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
/// In 32 bits a difference can only overflow towards a false alarm, which the rare path sorts out.
template <typename Count, typename Vector>
HWY_INLINE bool anyOutsideLimits(Vector a, Vector b, Vector c, Vector d, const Limits<Count>& limits,
                                 std::size_t first) {
    constexpr bool wraps = sizeof(Count) == 2;
    const CountTag<Count> tag;
    if constexpr (hn::MaxLanes(tag) == 1) {
        // Without vectors, saturation costs more than the comparisons that it spares.
        const auto isOutside = [&](Vector cases, std::size_t lane)
                                   HWY_ATTR { return !hn::AllFalse(tag, outsideLimits(cases, limits, first + lane)); };
        return isOutside(a, 0) || isOutside(b, 1) || isOutside(c, 2) || isOutside(d, 3);
    }
    const auto whole = hn::Set(tag, limits.wholeExpected);
    const auto level = wraps ? hn::Zero(tag) : whole;
    const auto over = [&](Vector cases, const Count* limit, std::size_t vector) HWY_ATTR {
        const auto allowed = hn::Load(tag, limit + first + vector * hn::Lanes(tag));
        if constexpr (wraps)
            return hn::SaturatedSub(hn::Sub(cases, whole), allowed);
        else
            return hn::Sub(cases, allowed);
    };
    if (const Count* const most = limits.most) {
        const auto highest =
            hn::Max(hn::Max(over(a, most, 0), over(b, most, 1)), hn::Max(over(c, most, 2), over(d, most, 3)));
        if (HWY_UNLIKELY(!hn::AllFalse(tag, hn::Gt(highest, level))))
            return true;
    }
    if (const Count* const least = limits.least) {
        const auto lowest =
            hn::Min(hn::Min(over(a, least, 0), over(b, least, 1)), hn::Min(over(c, least, 2), over(d, least, 3)));
        return !hn::AllFalse(tag, hn::Lt(lowest, level));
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
            sieve.offer(found, std::floor(expected) + static_cast<Count>(cases[found] - limits.wholeExpected),
                        expected);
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
/// `*kept` and leaves its sums there; where windows branch, `kept` has an entry for each depth.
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
                                   wholePartOf<Count>(expected)};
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

/// As siftSteps() for chains, but with one comparison for each ring of steps, as RingCutter explains. Only a ring whose
/// bound is outside the limits is gone through step by step. `kept` has an entry for each chain.
template <typename Count>
void siftByRings(const BatchRun<Count>& run, std::size_t first, WindowSums<Count>* kept, Sieve<Count>& sieve) {
    const CountTag<Count> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const SafeCounts::Bands bands = sieve.bands();
    const Lanes<Count>* const most = sieve.most();
    const Lanes<Count>* const least = sieve.least();
    const Lanes<Count>* const through = run.through;
    for (const ChainRing& ring : run.rings) {
        Count* const sums = &kept[ring.chain].cases.of[first];
        auto a = hn::Load(tag, sums), b = hn::Load(tag, sums + lanes), c = hn::Load(tag, sums + 2 * lanes),
             d = hn::Load(tag, sums + 3 * lanes);
        const auto isOutside = [&](const Lanes<Count>* upper, const Lanes<Count>* lower, double mean) HWY_ATTR {
            const std::size_t band = bands.of(mean);
            return anyOutsideLimits<Count>(a, b, c, d,
                                           {upper ? upper[band].of.data() : nullptr,
                                            lower ? lower[band].of.data() : nullptr, wholePartOf<Count>(mean)},
                                           first);
        };
        // The cases before a very large area are so far from what the ring expects that the difference could wrap
        // round.
        const bool mayBeLow =
            least && (ring.last - kept[ring.chain].expected > 2000 || isOutside(nullptr, least, ring.last));
        for (const WindowStep step : ring.steps) {
            const Count* const added = &through[step.area()].of[first];
            a = hn::Add(a, hn::Load(tag, added));
            b = hn::Add(b, hn::Load(tag, added + lanes));
            c = hn::Add(c, hn::Load(tag, added + 2 * lanes));
            d = hn::Add(d, hn::Load(tag, added + 3 * lanes));
        }
        if (HWY_UNLIKELY(mayBeLow || (most && isOutside(most, nullptr, ring.first)))) {
            siftSteps<false>(ring.steps, run, first, kept + ring.chain, sieve);
            continue;
        }
        hn::Store(a, tag, sums);
        hn::Store(b, tag, sums + lanes);
        hn::Store(c, tag, sums + 2 * lanes);
        hn::Store(d, tag, sums + 3 * lanes);
        kept[ring.chain].expected = ring.last;
    }
}

template <typename Count>
void siftStrips(const WindowList& windows, const BatchRun<Count>& run, Sieve<Count>& sieve) {
    std::array<WindowSums<Count>, WindowStep::mostDepth + 1> kept;
    kept[0] = {};
    for (std::size_t first = 0; first < run.lanesInUse; first += 4 * hn::Lanes(CountTag<Count>())) {
        std::fill_n(kept.begin(), windows.chainEnds.size(), WindowSums<Count>{});
        if (windows.chainEnds.empty())
            siftSteps<true>(windows.steps, run, first, kept.data(), sieve);
        else if (!run.rings.empty())
            siftByRings(run, first, kept.data(), sieve);
        else
            windows.forEachTurn([&](std::size_t chain, std::span<const WindowStep> steps)
                                    HWY_ATTR { siftSteps<false>(steps, run, first, &kept[chain], sieve); });
    }
}

/// Sets `sums` to `start` plus the rows of these areas. Several at a time keep more of the memory's reads under way.
template <typename Count>
void addAreas(const Lanes<Count>* start, std::span<const WindowStep> steps, const Lanes<Count>* cases,
              std::span<Lanes<Count>> sums) {
    constexpr std::size_t atOnce = 8;
    const CountTag<Count> tag;
    for (std::size_t done = 0; done < steps.size(); done += atOnce, start = sums.data()) {
        const auto some = steps.subspan(done, std::min(atOnce, steps.size() - done));
        for (std::size_t row = 0; row < sums.size(); ++row) {
            for (std::size_t lane = 0; lane < laneCount<Count>; lane += 4 * hn::Lanes(tag)) {
                auto a = hn::Load(tag, &start[row].of[lane]);
                auto b = hn::Load(tag, &start[row].of[lane + hn::Lanes(tag)]);
                auto c = hn::Load(tag, &start[row].of[lane + 2 * hn::Lanes(tag)]);
                auto d = hn::Load(tag, &start[row].of[lane + 3 * hn::Lanes(tag)]);
                for (const WindowStep step : some) {
                    const Count* const added = &cases[step.area() * sums.size() + row].of[lane];
                    a = hn::Add(a, hn::Load(tag, added));
                    b = hn::Add(b, hn::Load(tag, added + hn::Lanes(tag)));
                    c = hn::Add(c, hn::Load(tag, added + 2 * hn::Lanes(tag)));
                    d = hn::Add(d, hn::Load(tag, added + 3 * hn::Lanes(tag)));
                }
                hn::Store(a, tag, &sums[row].of[lane]);
                hn::Store(b, tag, &sums[row].of[lane + hn::Lanes(tag)]);
                hn::Store(c, tag, &sums[row].of[lane + 2 * hn::Lanes(tag)]);
                hn::Store(d, tag, &sums[row].of[lane + 3 * hn::Lanes(tag)]);
            }
        }
    }
}

/// Adds these areas' cases to `inPeriod`, which has a count for each slot, and sets `sums` to its running totals.
template <typename Count>
void addListedAreas(std::span<const WindowStep> steps, const ListedCases& listed, Count* inPeriod,
                    std::span<Lanes<Count>> sums) {
    for (const WindowStep step : steps)
        for (const std::uint32_t slot : std::span(listed.slots.data() + listed.starts[step.area()],
                                                  listed.slots.data() + listed.starts[step.area() + 1]))
            ++inPeriod[slot];
    const CountTag<Count> tag;
    for (std::size_t lane = 0; lane < laneCount<Count>; lane += hn::Lanes(tag)) {
        auto total = hn::Zero(tag);
        for (std::size_t row = 1; row < sums.size(); ++row) {
            total = hn::Add(total, hn::LoadU(tag, inPeriod + (row - 1) * laneCount<Count> + lane));
            hn::Store(total, tag, &sums[row].of[lane]);
        }
    }
}

/// Appends the runs in which a strip's cases may be above their limits, or for `isLow` below. Both the cases and the
/// expected cases are running totals.
template <bool isLow, typename Count>
HWY_NOINLINE void findOpenRuns(std::span<const PeriodRun> runs, const Lanes<Count>* cases, const double* expected,
                               const Lanes<Count>* limits, SafeCounts::Bands bands, std::size_t first,
                               std::vector<const PeriodRun*>& open) {
    const CountTag<Count> tag;
    for (const PeriodRun& run : runs) {
        const double mean = RingTotals::during(expected, run);
        const Count* const limit = limits[bands.of(mean)].of.data();
        const Count* const before = &cases[run.first].of[first];
        const Count* const through = &cases[run.last + 1].of[first];
        const auto during = [&](std::size_t vector) HWY_ATTR {
            return hn::Sub(hn::Load(tag, through + vector * hn::Lanes(tag)),
                           hn::Load(tag, before + vector * hn::Lanes(tag)));
        };
        if (HWY_UNLIKELY(anyOutsideLimits<Count>(
                during(0), during(1), during(2), during(3),
                {isLow ? nullptr : limit, isLow ? limit : nullptr, wholePartOf<Count>(mean)}, first)))
            open.push_back(&run);
    }
}

/// Rules out most runs at once, where many end in each period.
///
/// Over a class of bands, the safe cases lie above a straight line in the expected cases. Against a line, the greatest
/// excess of any run that ends in a period follows from that of the period before (Kadane's algorithm). So one pass for
/// each class shows the periods in which no run of that class can end above its limit.
class RunScreen {
public:
    using Count = std::int16_t;

    static bool pays(const BatchRings<Count>& rings) { return rings.runs.size() >= 6 * rings.runsThrough.size(); }

    RunScreen(const BatchRings<Count>& rings, const Sieve<Count>& sieve)
        : mRings(rings), mSieve(sieve), mBands(sieve.bands()), mFirstBand(mBands.of(leastExpected)),
          mLines((static_cast<std::size_t>(mBands.count) - mFirstBand) / bandsInClass + 1),
          mIsOpen(rings.runsThrough.size()) {}

    /// The runs in which a strip's cases may be above their limits. Both arguments are running totals.
    std::span<const PeriodRun> runsLeft(const Lanes<Count>* cases, const double* expected, std::size_t first) {
        const double screenedFrom = mBands.start(static_cast<std::int64_t>(mFirstBand));
        const auto runsOf = [&](std::size_t period) {
            const std::size_t begin = period > 0 ? mRings.runsThrough[period - 1] : 0;
            return mRings.runs.subspan(begin, mRings.runsThrough[period] - begin);
        };
        double least = std::numeric_limits<double>::infinity();
        double most = 0;
        for (std::size_t period = 0; period < mIsOpen.size(); ++period) {
            if (const std::span<const PeriodRun> runs = runsOf(period); !runs.empty()) {
                least = std::min(least, RingTotals::during(expected, runs.front()));
                most = std::max(most, RingTotals::during(expected, runs.back()));
            }
        }
        if (most < screenedFrom)
            return mRings.runs;
        std::ranges::fill(mIsOpen, 0);
        const auto classOf = [&](double mean) {
            return (std::max(mBands.of(mean), mFirstBand) - mFirstBand) / bandsInClass;
        };
        for (std::size_t index = classOf(least); index <= classOf(most); ++index)
            markOpenPeriods(lineOf(index), cases, expected, first);
        mLeft.clear();
        for (std::size_t period = 0; period < mIsOpen.size(); ++period) {
            if (mIsOpen[period] == 0 && least >= screenedFrom)
                continue;
            for (const PeriodRun run : runsOf(period)) {
                if (mIsOpen[period] == 0 && RingTotals::during(expected, run) >= screenedFrom)
                    break;
                mLeft.push_back(run);
            }
        }
        return mLeft;
    }

private:
    /// Under this, rounding to whole cases would leave too much open.
    static constexpr double leastExpected = 3;
    static constexpr std::size_t bandsInClass = 12;

    /// A run of its class is safe if its cases are at most its `allowance` above the growth of the whole part of
    /// `slope` times the running expected cases.
    struct Line {
        Lanes<Count> allowance;
        double slope = 0;
    };

    /// The sieve's limits only rise, so a line stays safe.
    const Line& lineOf(std::size_t index) {
        Line& line = mLines[index];
        if (line.slope > 0)
            return line;
        const auto first = static_cast<std::int64_t>(mFirstBand + index * bandsInClass);
        const std::int64_t last = std::min<std::int64_t>(first + bandsInClass, mBands.count) - 1;
        const Lanes<Count>* const most = mSieve.most();
        double rise = 0;
        const std::size_t sample = std::min<std::size_t>(mRings.lanesInUse, 8);
        for (std::size_t lane = 0; lane < sample; ++lane)
            rise += (most[last].of[lane] - most[first].of[lane]) / static_cast<double>(sample);
        const double tilt = last > first ? std::clamp(rise / (mBands.start(last) - mBands.start(first)), 0.0, 3.0) : 0;
        line.slope = 1 + tilt;
        std::array<std::int32_t, laneCount<Count>> allowance{};
        allowance.fill(std::numeric_limits<Count>::max());
        for (std::int64_t band = first; band <= last; ++band) {
            // Two whole parts are taken, each of which is less than a case short, and the cases are whole.
            const auto lost = static_cast<std::int32_t>(std::min(tilt * mBands.start(band + 1) + 2.001, 1e9));
            for (std::size_t lane = 0; lane < allowance.size(); ++lane)
                allowance[lane] = std::min(allowance[lane], most[band].of[lane] - lost);
        }
        for (std::size_t lane = 0; lane < allowance.size(); ++lane)
            line.allowance.of[lane] = static_cast<Count>(std::max(allowance[lane], -1));
        return line;
    }

    void markOpenPeriods(const Line& line, const Lanes<Count>* cases, const double* expected, std::size_t first) {
        const CountTag<Count> tag;
        const std::size_t lanes = hn::Lanes(tag);
        const auto floorOf = [&](std::size_t vector) HWY_ATTR {
            return hn::Neg(hn::Load(tag, &line.allowance.of[first + vector * lanes]));
        };
        // The greatest excess of a run that ends in the period, less the allowance. An empty run has none.
        const auto floorA = floorOf(0), floorB = floorOf(1), floorC = floorOf(2), floorD = floorOf(3);
        auto a = floorA, b = floorB, c = floorC, d = floorD;
        const double slope = line.slope;
        std::int32_t* const isOpen = mIsOpen.data();
        auto before = static_cast<std::int64_t>(slope * expected[0]);
        for (std::size_t period = 0, periods = mIsOpen.size(); period < periods; ++period) {
            const auto through = static_cast<std::int64_t>(slope * expected[period + 1]);
            const auto taken = hn::Set(tag, static_cast<Count>(through - std::exchange(before, through)));
            const auto extend = [&](auto excess, auto floor, std::size_t vector) HWY_ATTR {
                const auto during = hn::Sub(hn::Load(tag, &cases[period + 1].of[first + vector * lanes]),
                                            hn::Load(tag, &cases[period].of[first + vector * lanes]));
                return hn::Max(hn::SaturatedAdd(excess, hn::Sub(during, taken)), floor);
            };
            a = extend(a, floorA, 0);
            b = extend(b, floorB, 1);
            c = extend(c, floorC, 2);
            d = extend(d, floorD, 3);
            isOpen[period] |= hn::AllFalse(tag, hn::Gt(hn::Max(hn::Max(a, b), hn::Max(c, d)), hn::Zero(tag))) ? 0 : 1;
        }
    }

    const BatchRings<Count>& mRings;
    const Sieve<Count>& mSieve;
    SafeCounts::Bands mBands;
    std::size_t mFirstBand;
    /// For each class; without a slope until it is first needed.
    std::vector<Line> mLines;
    std::vector<std::int32_t> mIsOpen;
    std::vector<PeriodRun> mLeft;
};

/// Returns the runs of a ring in which a strip's cases may be too high, from its running totals.
template <typename Count>
using RunChooser = std::function<std::span<const PeriodRun>(const Lanes<Count>*, const double*, std::size_t)>;

template <typename Count>
void siftEachRing(const BatchRings<Count>& rings, Sieve<Count>& sieve, const RunChooser<Count>& choose = {}) {
    const CountTag<Count> tag;
    const std::size_t strip = 4 * hn::Lanes(tag);
    const std::size_t rows = rings.expected.periods() + 1;
    // The running totals of the window before the ring, and of its last.
    std::vector<Lanes<Count>> inner(rows);
    std::vector<Lanes<Count>> outer(rows);
    std::vector<Count> inPeriod(rings.listed.starts.empty() ? 0 : rows * laneCount<Count>);
    std::vector<const PeriodRun*> open;
    for (std::size_t ring = 0, begin = 0; ring < rings.ends.size(); begin = rings.ends[ring++]) {
        const auto steps = rings.chain.subspan(begin, rings.ends[ring] - begin);
        inner.swap(outer);
        if (inPeriod.empty())
            addAreas(inner.data(), steps, rings.cases, std::span(outer));
        else
            addListedAreas(steps, rings.listed, inPeriod.data(), std::span(outer));
        const RingTotals::Ring expected = rings.expectedOfRings[ring];
        for (std::size_t first = 0; first < rings.lanesInUse; first += strip) {
            open.clear();
            if (sieve.most())
                findOpenRuns<false>(choose ? choose(outer.data(), expected.first, first) : rings.runs, outer.data(),
                                    expected.first, sieve.most(), sieve.bands(), first, open);
            if (sieve.least())
                findOpenRuns<true>(rings.runs, inner.data(), expected.last, sieve.least(), sieve.bands(), first, open);
            for (const PeriodRun* const run : open) {
                WindowSums<Count> before;
                for (std::size_t lane = first; lane < first + strip; lane += hn::Lanes(tag))
                    hn::Store(hn::Sub(hn::Load(tag, &inner[run->last + 1].of[lane]),
                                      hn::Load(tag, &inner[run->first].of[lane])),
                              tag, &before.cases.of[lane]);
                before.expected = RingTotals::during(expected.before, *run);
                const BatchRun<Count> cases{rings.cases + run->first, rings.cases + run->last + 1,
                                            rings.expected.run(*run), rings.lanesInUse, rows};
                siftSteps<false, true>(steps, cases, first, &before, sieve);
            }
        }
    }
}

} // namespace

void siftNarrowRings(const BatchRings<std::int16_t>& rings, Sieve<std::int16_t>& sieve) {
    if (!RunScreen::pays(rings) || sieve.most() == nullptr)
        return siftEachRing(rings, sieve);
    RunScreen screen(rings, sieve);
    siftEachRing<std::int16_t>(rings, sieve, std::bind_front(&RunScreen::runsLeft, &screen));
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
