#include "methods/shared/scan/replicates/term_sieve.h"

#include "methods/shared/scan/replicates/round.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/scan/replicates/term_sieve_simd.cpp"
#include <hwy/foreach_target.h>

#include "methods/shared/scan/replicates/term_bounds-inl.h"

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace {

constexpr std::size_t termLanes = laneCount<double>;

/// A group of windows whose lanes are replicates.
struct ReplicateLanes {
    using SharedTag = hn::CappedTag<double, 1>;
    static constexpr std::size_t lanes() { return termLanes; }
    static HWY_INLINE auto spread(hn::Vec<SharedTag> value) { return hn::Set(TermTag(), hn::GetLane(value)); }
};

/// A ring of windows in one period.
struct RingLanes : ReplicateLanes {
    const double* first;
    const double* last;
    const Lanes<double>* lows;
    const Lanes<double>* highs;

    HWY_INLINE auto least(std::size_t term) const { return hn::Set(SharedTag(), first[term]); }
    HWY_INLINE auto most(std::size_t term) const { return hn::Set(SharedTag(), last[term]); }
    HWY_INLINE auto lowest(std::size_t slot, std::size_t lane) const {
        return hn::Load(TermTag(), &lows[slot].of[lane]);
    }
    HWY_INLINE auto highest(std::size_t slot, std::size_t lane) const {
        return hn::Load(TermTag(), &highs[slot].of[lane]);
    }
};

/// A window's running totals at some consecutive edges: the observed ones at the first and the last of them, and the
/// extremes of the slots.
struct EdgeTotals {
    const double* first;
    const double* last;
    const Lanes<double>* lows;
    const Lanes<double>* highs;
};

/// A window in a block of runs.
struct BlockLanes : ReplicateLanes {
    EdgeTotals from;
    EdgeTotals to;
    std::size_t stride;

    HWY_INLINE auto least(std::size_t term) const {
        return hn::Set(SharedTag(), to.first[term * stride] - from.last[term * stride]);
    }
    HWY_INLINE auto most(std::size_t term) const {
        return hn::Set(SharedTag(), to.last[term * stride] - from.first[term * stride]);
    }
    HWY_INLINE auto lowest(std::size_t slot, std::size_t lane) const {
        return hn::Sub(hn::Load(TermTag(), &to.lows[slot].of[lane]), hn::Load(TermTag(), &from.highs[slot].of[lane]));
    }
    HWY_INLINE auto highest(std::size_t slot, std::size_t lane) const {
        return hn::Sub(hn::Load(TermTag(), &to.highs[slot].of[lane]), hn::Load(TermTag(), &from.lows[slot].of[lane]));
    }
};

/// A window of the data whose lanes are runs that start one row after another, and end together.
struct FanLanes {
    using SharedTag = TermTag;
    static HWY_INLINE std::size_t lanes() { return hn::Lanes(TermTag()); }
    static HWY_INLINE auto spread(hn::Vec<TermTag> values) { return values; }

    const double* before;
    const double* through;
    std::size_t stride;
    const TermBound::Slot* slots;

    HWY_INLINE auto least(std::size_t term) const {
        return hn::Sub(hn::Set(TermTag(), through[term * stride]), hn::LoadU(TermTag(), before + term * stride));
    }
    HWY_INLINE auto most(std::size_t term) const { return least(term); }
    HWY_INLINE auto lowest(std::size_t slot, std::size_t /*lane*/) const {
        return hn::NegMulAdd(hn::Set(TermTag(), slots[slot].lessScale), least(slots[slot].lessTerm),
                             least(slots[slot].term));
    }
    HWY_INLINE auto highest(std::size_t slot, std::size_t lane) const { return lowest(slot, lane); }
};

/// Sets `sums` to `start` plus `added`, for each of that many slots.
HWY_INLINE void addSlots(const Lanes<double>* start, const Lanes<double>* added, Lanes<double>* sums,
                         std::size_t slots) {
    const TermTag tag;
    for (std::size_t slot = 0; slot < slots; ++slot)
        for (std::size_t lane = 0; lane < termLanes; lane += hn::Lanes(tag))
            hn::Store(hn::Add(hn::Load(tag, &start[slot].of[lane]), hn::Load(tag, &added[slot].of[lane])), tag,
                      &sums[slot].of[lane]);
}

/// One thread's view of the best ratios so far of a batch, as Sieve is for plain counts.
class TermSieve {
public:
    TermSieve(const TermBatch& batch, double penalty)
        : mBatch(batch), mBound(batch.cells.evidence.bound()), mSlots(mBound.drawnSlots()),
          mSums(batch.cells.evidence.width()), mPenalty(penalty) {
        mLimits.of.fill(1 / leastDivisor);
        for (std::size_t lane = 0; lane < batch.maxima.size(); ++lane)
            raise(lane, 0);
    }

    std::size_t slots() const { return mSlots.size(); }

    template <typename Group>
    HWY_INLINE bool leavesOpen(const Group& group) {
        return mayBeatLimits(mBound, mSums.size(), group, mLimits.of.data(), mRoom.of.data());
    }

    /// The rare path: evaluates the lanes of a single window that it has just left open.
    template <typename Group>
    HWY_NOINLINE void offer(const Group window, PeriodRun run) {
        for (std::size_t term = 0; term < mSums.size(); ++term)
            mSums[term] = hn::GetLane(window.least(term));
        const TermTag tag;
        for (std::size_t lane = 0; lane < mBatch.maxima.size(); ++lane) {
            if (mRoom.of[lane] >= 0)
                continue;
            for (std::size_t slot = 0; slot < mSlots.size(); ++slot) {
                const std::size_t within = lane % hn::Lanes(tag);
                std::array<double, hn::MaxLanes(tag)> values{};
                hn::StoreU(window.highest(slot, lane - within), tag, values.data());
                mSlots[slot].restore(values[within], mSums.data());
            }
            raise(lane, mBatch.cells.evidence.departure(mSums.data(), run, mBatch.direction).ratio);
        }
    }

private:
    void raise(std::size_t lane, double ratio) {
        // The margin is far larger than any rounding error in a ratio or a bound.
        mLimits.of[lane] = 2 * (1 - 1e-7) * raiseMaximum(mBatch.maxima[lane], ratio * mPenalty) / mPenalty;
    }

    Lanes<double> mLimits{};
    Lanes<double> mRoom{};
    const TermBatch& mBatch;
    const TermBound& mBound;
    std::vector<TermBound::Slot> mSlots;
    std::vector<double> mSums;
    double mPenalty;
};

/// A window's running totals at the edges of some rows, as its chain adds area after area.
class TermCourse {
public:
    /// It keeps the observed terms, and `slots` slots of a batch with their extremes for blocks up to that level.
    TermCourse(const TermCells& cells, PeriodRun rows, std::size_t slots, std::size_t topLevel)
        : mCells(cells), mWidth(cells.evidence.width()), mSlots(slots), mRows(rows), mEdges(rows.length() + 1),
          mObserved((mWidth + 3 * cells.evidence.bound().counts.size()) * mEdges + termLanes), mFreshBefore(mEdges) {
        std::size_t kept = mEdges;
        for (std::size_t level = 1; level <= topLevel; ++level) {
            mLevelStarts.push_back(kept * slots);
            kept += 2 * (((mEdges - 1) >> level) + 1);
        }
        mDrawn.resize((kept + 1) * slots);
        // The map's own totals follow the terms.
        for (std::size_t column = mWidth; const TermBound::Counts& part : cells.evidence.bound().counts)
            for (std::size_t which = 0; which < 3; ++which, ++column)
                for (std::size_t edge = 0; edge < mEdges && !part.before.empty(); ++edge)
                    mObserved[column * mEdges + edge] = part.before[edge > 0 ? cells.periods[rows.first + edge - 1] + 1
                                                                             : cells.periods[rows.first]][which];
    }

    void clear() {
        std::fill_n(mObserved.begin(), mWidth * mEdges, 0.0);
        std::ranges::fill(mDrawn, Lanes<double>{});
    }

    void add(std::uint32_t area, const Lanes<double>* drawn) {
        const std::uint32_t* const rows = mCells.rows.data();
        const std::uint32_t* const areaEnd = rows + mCells.starts[area + 1];
        const std::size_t begin = std::lower_bound(rows + mCells.starts[area], areaEnd, mRows.first) - rows;
        const std::size_t end = std::upper_bound(rows + begin, areaEnd, mRows.last) - rows;
        if (begin == end)
            return;
        const std::size_t slots = mSlots;
        const std::size_t firstEdge = rows[begin] + 1 - mRows.first;
        mFirstFresh = std::min(mFirstFresh, firstEdge);
        // The area's own running totals.
        mOfArea.assign(mWidth, 0);
        Lanes<double>* const drawnOfArea = mDrawn.data() + mDrawn.size() - slots;
        std::fill_n(drawnOfArea, slots, Lanes<double>{});
        for (std::size_t edge = firstEdge, entry = begin; edge < mEdges; ++edge) {
            if (entry < end && rows[entry] + 1 - mRows.first == edge) {
                mFreshBefore[edge] = edge;
                for (std::size_t term = 0; term < mWidth; ++term)
                    mOfArea[term] += mCells.terms[entry * mWidth + term];
                addSlots(drawnOfArea, drawn + entry++ * slots, drawnOfArea, slots);
            }
            for (std::size_t term = 0; term < mWidth; ++term)
                mObserved[term * mEdges + edge] += mOfArea[term];
            addSlots(mDrawn.data() + edge * slots, drawnOfArea, mDrawn.data() + edge * slots, slots);
        }
    }

    /// Calls judge() if areas have added anything since the last call. Only the runs that have gained a cell need
    /// judging.
    template <typename Judge>
    HWY_INLINE void judgeChanges(const Judge& judge) {
        if (mFirstFresh >= mEdges)
            return;
        for (std::size_t edge = mFirstFresh; edge < mEdges; ++edge)
            mFreshBefore[edge] = std::max(mFreshBefore[edge], mFreshBefore[edge - 1]);
        findExtremes();
        judge();
        std::ranges::fill(mFreshBefore, 0);
        mFirstFresh = mEdges;
    }
    /// The runs to this edge that have gained a cell start before the edge that it returns.
    std::size_t freshBefore(std::size_t edge) const { return mFreshBefore[std::min(edge, mEdges - 1)]; }

    /// This is also the step from one term's totals to the next one's.
    std::size_t edges() const { return mEdges; }
    const double* observedAt(std::size_t edge) const { return &mObserved[std::min(edge, mEdges - 1)]; }
    /// Of the edges from `index` times 2^level.
    EdgeTotals totalsAt(std::size_t level, std::size_t index) const {
        const Lanes<double>* const lows =
            mDrawn.data() + (level == 0 ? index * mSlots : mLevelStarts[level - 1] + 2 * index * mSlots);
        return {observedAt(index << level), observedAt(((index + 1) << level) - 1), lows,
                level == 0 ? lows : lows + mSlots};
    }

private:
    void findExtremes() {
        const TermTag tag;
        const std::size_t slots = mSlots;
        for (std::size_t level = 1; level <= mLevelStarts.size(); ++level) {
            for (std::size_t index = mFirstFresh >> level; index << level < mEdges; ++index) {
                const EdgeTotals one = totalsAt(level - 1, 2 * index);
                const EdgeTotals other = totalsAt(level - 1, std::min(2 * index + 1, (mEdges - 1) >> (level - 1)));
                Lanes<double>* const lows = &mDrawn[mLevelStarts[level - 1] + 2 * index * slots];
                for (std::size_t slot = 0; slot < slots; ++slot) {
                    for (std::size_t lane = 0; lane < termLanes; lane += hn::Lanes(tag)) {
                        const auto at = [&](const Lanes<double>* sums)
                                            HWY_ATTR { return hn::Load(tag, &sums[slot].of[lane]); };
                        const auto low = hn::Min(at(one.lows), at(other.lows));
                        const auto high = hn::Max(at(one.highs), at(other.highs));
                        hn::Store(low, tag, &lows[slot].of[lane]);
                        hn::Store(high, tag, &lows[slots + slot].of[lane]);
                    }
                }
            }
        }
    }

    const TermCells& mCells;
    std::size_t mWidth;
    std::size_t mSlots;
    PeriodRun mRows;
    std::size_t mEdges;
    /// Term by term, with room for a vector to read past the last.
    std::vector<double> mObserved;
    /// Edge by edge; then level by level, the lows and highs of each block; and last the totals of the area being
    /// added.
    std::vector<Lanes<double>> mDrawn;
    std::vector<std::size_t> mLevelStarts;
    std::vector<double> mOfArea;
    std::vector<std::size_t> mFreshBefore;
    std::size_t mFirstFresh = mEdges;
};

/// Takes steps one at a time in one period. `observed` and `drawn` have the sums of a chain or, where windows branch,
/// of each depth.
HWY_NOINLINE void siftTermSteps(std::span<const WindowStep> steps, bool branches, double* observed,
                                Lanes<double>* drawn, const TermBatch& batch, TermSieve& sieve) {
    const std::size_t width = batch.cells.evidence.width();
    const std::size_t slots = sieve.slots();
    for (const WindowStep step : steps) {
        const std::size_t from = branches ? step.depth() : 0;
        const std::size_t to = branches ? from + 1 : 0;
        for (std::size_t term = 0; term < width; ++term)
            observed[to * width + term] = observed[from * width + term] + batch.cells.terms[step.area() * width + term];
        addSlots(drawn + from * slots, batch.terms + step.area() * slots, drawn + to * slots, slots);
        const RingLanes window{
            {}, observed + to * width, observed + to * width, drawn + to * slots, drawn + to * slots};
        if (HWY_UNLIKELY(step.isJudged() && sieve.leavesOpen(window)))
            sieve.offer(window, {});
    }
}

/// For each slot, a chain's sums of rounded values, and the extremes that the true sums may reach within a ring.
struct RoughRing {
    Lanes<double>* sums;
    Lanes<double>* lows;
    Lanes<double>* highs;
    /// How many units the sums may be off by.
    double error;
};

/// Adds a ring's rounded values of one part: the excess in `slot` and, if it `hasSize`, the size before that.
template <bool hasSize>
HWY_INLINE void addRoundedRing(std::span<const WindowStep> steps, const RoundedSlots& rounded, std::size_t slot,
                               const RoughRing& ring) {
    const hn::CappedTag<std::int32_t, termLanes / 2> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const std::size_t slots = rounded.units.size();
    const RoundedSlots::Slot* const values = rounded.values.data() + slot;
    const auto load = [&](const RoundedSlots::Slot* from, std::size_t lane) HWY_ATTR {
        return hn::PromoteTo(tag, hn::Load(hn::Rebind<std::int16_t, decltype(tag)>(), &from->of[lane]));
    };
    // The excess, its least and its greatest; and the first size and the last, as a size only grows.
    alignas(64) std::array<std::array<std::int32_t, termLanes>, 5> units;
    for (std::size_t first = 0; first < termLanes; first += 2 * lanes) {
        const RoundedSlots::Slot* added = values + steps.front().area() * slots;
        auto a = load(added, first), lowA = a, highA = a;
        auto b = load(added, first + lanes), lowB = b, highB = b;
        auto sizeA = load(added - (hasSize ? 1 : 0), first);
        auto sizeB = load(added - (hasSize ? 1 : 0), first + lanes);
        const auto keep = [&](std::size_t which, auto one, auto other) HWY_ATTR {
            hn::Store(one, tag, &units[which][first]);
            hn::Store(other, tag, &units[which][first + lanes]);
        };
        keep(3, sizeA, sizeB);
        for (const WindowStep step : steps.subspan(1)) {
            added = values + step.area() * slots;
            a = hn::Add(a, load(added, first));
            b = hn::Add(b, load(added, first + lanes));
            lowA = hn::Min(lowA, a);
            lowB = hn::Min(lowB, b);
            highA = hn::Max(highA, a);
            highB = hn::Max(highB, b);
            if constexpr (hasSize) {
                sizeA = hn::Add(sizeA, load(added - 1, first));
                sizeB = hn::Add(sizeB, load(added - 1, first + lanes));
            }
        }
        keep(0, a, b);
        keep(1, lowA, lowB);
        keep(2, highA, highB);
        keep(4, sizeA, sizeB);
    }
    const auto settle = [&](std::size_t at, std::size_t sum, std::size_t low, std::size_t high) HWY_ATTR {
        const TermTag wide;
        const auto unit = hn::Set(wide, rounded.units[at]);
        const auto error = hn::Mul(unit, hn::Set(wide, ring.error));
        for (std::size_t lane = 0; lane < termLanes; lane += hn::Lanes(wide)) {
            const auto before = hn::Load(wide, &ring.sums[at].of[lane]);
            const auto set = [&](Lanes<double>* to, std::size_t which, auto start) HWY_ATTR {
                const auto whole = hn::Load(hn::Rebind<std::int32_t, TermTag>(), &units[which][lane]);
                hn::Store(hn::MulAdd(hn::PromoteTo(wide, whole), unit, start), wide, &to[at].of[lane]);
            };
            set(ring.sums, sum, before);
            set(ring.lows, low, hn::Sub(before, error));
            set(ring.highs, high, hn::Add(before, error));
        }
    };
    settle(slot, 0, 1, 2);
    if constexpr (hasSize)
        settle(slot - 1, 4, 3, 4);
}

/// Judges a window in a block of runs, and where that is left open, in each quarter of it.
void siftBlock(RunBlocks::Block block, const RunBlocks& runs, const TermCourse& course, const TermCells& cells,
               TermSieve& sieve) {
    const BlockLanes group{
        {}, course.totalsAt(block.level, block.from), course.totalsAt(block.level, block.to), course.edges()};
    if (HWY_LIKELY(!sieve.leavesOpen(group)))
        return;
    const std::size_t firstRow = runs.rows().first;
    if (block.level == 0)
        return sieve.offer(group, {cells.periods[firstRow + block.from], cells.periods[firstRow + block.to - 1]});
    for (std::uint32_t quarter = 0; quarter < 4; ++quarter) {
        const RunBlocks::Block part{block.level - 1, 2 * block.from + quarter % 2, 2 * block.to + quarter / 2};
        if (part.level == 0 ? runs.isRun(part.from, part.to) : part.to << part.level < course.edges())
            siftBlock(part, runs, course, cells, sieve);
    }
}

} // namespace

void siftTermRings(const WindowList& windows, const TermRings& rings, const TermBatch& batch) {
    TermSieve sieve(batch, windows.penalty);
    const std::size_t width = batch.cells.evidence.width();
    const std::size_t slots = sieve.slots();
    std::vector<double> observed((WindowStep::mostDepth + 1) * width);
    // The sums of each chain or, where windows branch, at each depth.
    std::vector<Lanes<double>> drawn((WindowStep::mostDepth + 1) * slots);
    if (windows.chainEnds.empty())
        return siftTermSteps(windows.steps, true, observed.data(), drawn.data(), batch, sieve);
    // Long chains take in most of the map, which comes into the cache far sooner in order than at random.
    if (windows.steps.size() > 4 * batch.cells.cells.size())
        for (const RoundedSlots::Slot& slot : batch.rounded.values)
            hwy::Prefetch(&slot);
    // Each chain's exact sums catch up only when a ring is left open. These are their next steps.
    std::vector<const WindowStep*> exactTo(windows.chainEnds.size(), windows.steps.data());
    for (std::size_t chain = 1; chain < exactTo.size(); ++chain)
        exactTo[chain] += windows.chainEnds[chain - 1];
    const bool haveSizes = batch.cells.evidence.bound().counts.empty();
    std::vector<Lanes<double>> roughSums(exactTo.size() * slots);
    std::vector<Lanes<double>> lows(slots);
    std::vector<Lanes<double>> highs(slots);
    for (std::size_t index = 0; const auto& [steps, chain] : rings.rings()) {
        const WindowStep* const end = steps.data() + steps.size();
        Lanes<double>* const rough = &roughSums[chain * slots];
        const RoughRing ring{rough, lows.data(), highs.data(), 0.501 * static_cast<double>(end - exactTo[chain])};
        for (std::size_t slot = 1; haveSizes && slot < slots; slot += 2)
            addRoundedRing<true>(steps, batch.rounded, slot, ring);
        for (std::size_t slot = 0; !haveSizes && slot < slots; ++slot)
            addRoundedRing<false>(steps, batch.rounded, slot, ring);
        const double* const before = rings.sumsOf(index++);
        if (HWY_LIKELY(!sieve.leavesOpen(RingLanes{{}, before + width, before + 2 * width, lows.data(), highs.data()})))
            continue;
        Lanes<double>* const exact = &drawn[chain * slots];
        for (const WindowStep step : std::span(std::exchange(exactTo[chain], end), steps.data()))
            addSlots(exact, batch.terms + step.area() * slots, exact, slots);
        std::copy_n(before, width, observed.begin());
        siftTermSteps(steps, false, observed.data(), exact, batch, sieve);
        std::copy_n(exact, slots, rough);
    }
}

void siftTermRuns(const WindowList& windows, const RunBlocks& runs, const TermBatch& batch, const Progress& progress) {
    TermSieve sieve(batch, windows.penalty);
    TermCourse course(batch.cells, runs.rows(), sieve.slots(), runs.topLevel());
    for (std::size_t step = 0; const std::size_t end : windows.chainEnds) {
        for (course.clear(); step < end; ++step) {
            if (step % 16 == 0)
                progress.check();
            course.add(windows.steps[step].area(), batch.terms);
            if (!windows.steps[step].isJudged())
                continue;
            course.judgeChanges([&]() HWY_ATTR {
                for (const RunBlocks::Block block : runs.blocks())
                    if (block.from << block.level < course.freshBefore(((block.to + 1) << block.level) - 1))
                        siftBlock(block, runs, course, batch.cells, sieve);
            });
        }
    }
}

void findOpenTermRuns(std::span<const WindowStep> chain, std::span<const RunFan> fans, const TermCells& cells,
                      ScanDirection direction, double known, const Progress& progress, std::vector<OpenRun>& open) {
    // Far more than the rounding by which these sums differ from a window's own.
    constexpr double margin = 1 - 1e-6;
    constexpr double easing = 1e-9;
    const Evidence& evidence = cells.evidence;
    const std::vector<TermBound::Slot> slots = evidence.bound().drawnSlots();
    const std::size_t firstRow = rowsOf(fans).first;
    TermCourse course(cells, rowsOf(fans), 0, 0);
    std::vector<double> sums(evidence.width());
    Lanes<double> limits{};
    Lanes<double> room{};
    limits.of.fill(2 * known * margin);
    std::size_t steps = 0;
    const auto evaluate = [&](std::size_t from, std::size_t to) HWY_ATTR {
        for (std::size_t term = 0; term < sums.size(); ++term)
            sums[term] = course.observedAt(to)[term * course.edges()] - course.observedAt(from)[term * course.edges()];
        const PeriodRun rows{firstRow + from, firstRow + to - 1};
        const PeriodRun run{cells.periods[rows.first], cells.periods[rows.last]};
        const double ratio = evidence.departure(sums.data(), run, direction, easing).ratio;
        if (!(ratio > known * margin))
            return;
        open.push_back({rows, steps, ratio});
        // A window on the very edge of a restriction may fail it by its own sums.
        known = std::max(known, evidence.departure(sums.data(), run, direction, -easing).ratio);
        limits.of.fill(2 * known * margin);
    };
    const auto judge = [&](const RunFan& fan) HWY_ATTR {
        const std::size_t to = fan.last + 1 - firstRow;
        const std::size_t end = std::min(fan.latestFirst + 1 - firstRow, course.freshBefore(to));
        for (std::size_t from = fan.first - firstRow; from < end; from += FanLanes::lanes()) {
            const std::size_t count = std::min(end - from, FanLanes::lanes());
            const FanLanes window{course.observedAt(from), course.observedAt(to), course.edges(), slots.data()};
            if (HWY_UNLIKELY(
                    mayBeatLimits(evidence.bound(), sums.size(), window, limits.of.data(), room.of.data(), count)))
                for (std::size_t lane = 0; lane < count; ++lane)
                    if (room.of[lane] < 0)
                        evaluate(from + lane, to);
        }
    };
    for (const WindowStep step : chain) {
        if (steps++ % 16 == 0)
            progress.check();
        course.add(step.area(), nullptr);
        if (step.isJudged())
            course.judgeChanges([&]() HWY_ATTR { std::ranges::for_each(fans, judge); });
        std::erase_if(open, [&](const OpenRun& run) { return run.ratio <= known * margin; });
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(siftTermRings);
HWY_EXPORT(siftTermRuns);
HWY_EXPORT(findOpenTermRuns);

void siftTerms(const WindowList& windows, const TermRings& rings, const TermBatch& batch) {
    HWY_DYNAMIC_DISPATCH(siftTermRings)(windows, rings, batch);
}

void siftTerms(const WindowList& windows, const RunBlocks& runs, const TermBatch& batch, const Progress& progress) {
    HWY_DYNAMIC_DISPATCH(siftTermRuns)(windows, runs, batch, progress);
}

std::vector<OpenRun> runsWorthJudging(std::span<const WindowStep> chain, std::span<const RunFan> fans,
                                      const TermCells& cells, ScanDirection direction, double toBeat,
                                      const Progress& progress) {
    std::vector<OpenRun> open;
    if (!fans.empty())
        HWY_DYNAMIC_DISPATCH(findOpenTermRuns)(chain, fans, cells, direction, toBeat, progress, open);
    return open;
}

} // namespace clusterscope
#endif
