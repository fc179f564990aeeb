#pragma once

#include "methods/shared/scan/replicates/lanes.h"
#include "methods/shared/scan/replicates/round.h"
#include "methods/shared/scan/replicates/safe_counts.h"
#include "methods/shared/scan/windows/rings.h"

namespace clusterscope {

/// Counts of 16 bits may wrap round, since only their difference from the expected cases matters. With up to this many
/// cases, the chance that it is 30,000 or more in a window is under 1e-90 (Hoeffding).
inline constexpr double mostWrappedCases = 8e6;

/// One thread's view of the best statistics so far of a batch of replicates, and for each lane and band the counts
/// that cannot beat them. A view that lags behind other threads only lets more windows through to exact evaluation,
/// so the maxima do not depend on the threads.
template <typename Count>
class Sieve {
public:
    /// `maxima` has an entry for each lane in use; the other lanes let nothing through.
    Sieve(const ScanLikelihood& likelihood, const SafeCounts& safe, std::span<std::atomic<double>> maxima)
        : mLikelihood(likelihood), mSafe(safe), mMaxima(maxima) {
        mLevels.fill(-1);
        const auto bands = static_cast<std::size_t>(safe.bands().count);
        Lanes<Count> open;
        open.of.fill(std::numeric_limits<Count>::max());
        mMost.assign(likelihood.seeksHigh() ? bands : 0, open);
        open.of.fill(-std::numeric_limits<Count>::max());
        mLeast.assign(likelihood.seeksLow() ? bands : 0, open);
    }

    SafeCounts::Bands bands() const { return mSafe.bands(); }
    /// For each band; null for a direction that is not sought.
    const Lanes<Count>* most() const { return mMost.empty() ? nullptr : mMost.data(); }
    const Lanes<Count>* least() const { return mLeast.empty() ? nullptr : mLeast.data(); }

    /// Catches up with the other threads, for windows with this likelihood and penalty. The safe counts must hold for
    /// it.
    void prepare(const ScanLikelihood& likelihood, double penalty) {
        mLikelihood = likelihood;
        mPenalty = penalty;
        for (std::size_t lane = 0; lane < mMaxima.size(); ++lane)
            adjust(lane, mMaxima[lane].load(std::memory_order_relaxed));
    }

    /// Evaluates a window whose cases lie outside the safe range.
    void offer(std::size_t lane, double cases, double expected) {
        const double statistic = mPenalty * mLikelihood(cases, expected);
        adjust(lane, raiseMaximum(mMaxima[lane], statistic));
    }

private:
    static Count narrowed(std::int32_t limit) {
        return static_cast<Count>(
            std::clamp<std::int32_t>(limit, -std::numeric_limits<Count>::max(), std::numeric_limits<Count>::max()));
    }

    void adjust(std::size_t lane, double best) {
        const int level = SafeCounts::levelOf(best / mPenalty);
        if (level == std::exchange(mLevels[lane], level))
            return;
        const std::span<const SafeCounts::Range> ranges = mSafe.at(level);
        for (std::size_t band = 0; band < mMost.size(); ++band)
            mMost[band].of[lane] = narrowed(ranges[band].most);
        for (std::size_t band = 0; band < mLeast.size(); ++band)
            mLeast[band].of[lane] = narrowed(ranges[band].least);
    }

    ScanLikelihood mLikelihood;
    const SafeCounts& mSafe;
    std::span<std::atomic<double>> mMaxima;
    double mPenalty = 1;
    std::array<int, laneCount<Count>> mLevels{};
    std::vector<Lanes<Count>> mMost;
    std::vector<Lanes<Count>> mLeast;
};

/// The cases of a batch of replicates in one run of periods: for each area, `through` minus `before`.
template <typename Count>
struct BatchRun {
    /// Null for a run from the first period kept.
    const Lanes<Count>* before;
    const Lanes<Count>* through;
    RunningTotals::Run expected;
    std::size_t lanesInUse;
    /// From one area's counts to the next one's.
    std::size_t stride = 1;
    /// Those of the chains, if this is the only run.
    std::span<const ChainRing> rings;
};

/// Where few cells have a case: each area's cases in a batch, as the period times laneCount, plus the lane.
struct ListedCases {
    /// One more than the areas; or empty, if they are not listed.
    std::vector<std::size_t> starts;
    std::vector<std::uint32_t> slots;
};

/// The cases of a batch of replicates in all runs, with a chain of windows cut into rings.
template <typename Count>
struct BatchRings {
    /// Area by area, the cases before each period and after the last.
    const Lanes<Count>* cases;
    const RunningTotals& expected;
    /// They are in the order of their last periods, and then from the shortest.
    std::span<const PeriodRun> runs;
    /// For each period, the runs that end in it or earlier.
    std::span<const std::size_t> runsThrough;
    std::size_t lanesInUse;
    std::span<const WindowStep> chain;
    std::span<const std::size_t> ends;
    const RingTotals& expectedOfRings;
    const ListedCases& listed;
};

/// Adds up every window in every lane, and offers the sieve those outside its safe range.
void siftWindows(const WindowList& windows, const BatchRun<std::int16_t>& run, Sieve<std::int16_t>& sieve);
void siftWindows(const WindowList& windows, const BatchRun<std::int32_t>& run, Sieve<std::int32_t>& sieve);
/// The same for every run, but only within the rings whose bounds are outside it.
void siftRings(const BatchRings<std::int16_t>& rings, Sieve<std::int16_t>& sieve);
void siftRings(const BatchRings<std::int32_t>& rings, Sieve<std::int32_t>& sieve);

} // namespace clusterscope
