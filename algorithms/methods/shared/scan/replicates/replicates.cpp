#include "methods/shared/scan/replicates/replicates.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/per_thread.h"
#include "methods/shared/scan/replicates/sieve.h"
#include "methods/shared/scan/replicates/term_round.h"

#include <map>

namespace clusterscope {
namespace {

constexpr std::size_t bytesPerRound = 256'000'000;
constexpr std::size_t mostBytesPerBatch = 2'048'000'000;
constexpr std::size_t mostBatchesPerRound = 80;

/// What rounds in lanes share. Where each run has a total of cases of its own, a smaller total gives a larger ratio,
/// so the counts that are safe with the smallest of a class of totals are safe for the whole class.
struct LaneSetting : RoundSetting {
    static constexpr double classesPerDoubling = 4;

    RunningTotals expected;
    std::map<int, SafeCounts> safe;
    /// Where chains are cut into rings.
    std::optional<RingCutter> cutter;

    explicit LaneSetting(const RoundSetting& shared)
        : RoundSetting(shared), expected(std::span(null.baseline().expected).last(keptCells), areas) {
        const ScanBaseline& baseline = null.baseline();
        if (baseline.casesBefore.empty()) {
            safe.try_emplace(0, baseline.likelihood, baseline.expected);
            if (RingCutter::pays(durations))
                cutter.emplace(expected, areas, durations, baseline.likelihood.seeksLow());
            return;
        }
        durations.forEach([&](PeriodRun run) {
            const int ofRun = classOf(baseline.during(run));
            const double least = 0.999 * std::exp2(ofRun / classesPerDoubling);
            safe.try_emplace(ofRun, baseline.likelihood.among(least, std::numeric_limits<double>::infinity()),
                             baseline.expected);
        });
    }

    bool isSparse() const {
        return RingCutter::areSparse(totalOf(std::span(null.baseline().expected).last(keptCells)), keptCells);
    }

    int classOf(const ScanLikelihood& likelihood) const {
        if (null.baseline().casesBefore.empty())
            return 0;
        return static_cast<int>(classesPerDoubling * std::log2(std::max(likelihood.totalCases(), 1.0)));
    }
};

template <typename Count>
class LaneRound final : public ReplicateRound {
public:
    static constexpr std::size_t batchSize = laneCount<Count>;
    static std::size_t bytesPerCell(const RoundSetting& /*setting*/) { return sizeof(Lanes<Count>); }

    LaneRound(const LaneSetting& setting, std::size_t count)
        : mSetting(setting), mMaxima(count), mCases((count + laneCount<Count> - 1) / laneCount<Count>),
          mListed(mCases.size()) {}

    void draw(std::size_t firstReplicate, const Progress& progress) {
        parallelFor(mCases.size(), progress.part(0, 0.1), [&](std::size_t batch) {
            mCases[batch].resize(mSetting.keptCells + (mSetting.cutter ? mSetting.areas : 0));
        });
        // A cache line of lanes to each thread.
        parallelBlocks(mMaxima.size(), 64 / sizeof(Count), progress.part(0.1, 1),
                       [&](std::size_t begin, std::size_t end) {
                           std::vector<std::int32_t> cases(mSetting.areas * mSetting.durations.periods);
                           for (std::size_t replicate = begin; replicate < end; ++replicate) {
                               progress.check();
                               Random random = mSetting.simulation.stream(firstReplicate + replicate);
                               mSetting.null.draw(random, cases, cases.size() - mSetting.keptCells);
                               keep(replicate, std::span(cases).last(mSetting.keptCells));
                           }
                       });
        if (mSetting.cutter && mSetting.isSparse())
            parallelFor(mCases.size(), progress.part(1, 1), [&](std::size_t batch) { listCases(batch); });
    }

    void judge(const WindowList& windows, const Progress& progress) override {
        if (mSetting.cutter)
            return judgeRings(windows, progress);
        const ScanBaseline& baseline = mSetting.null.baseline();
        std::vector<ChainRing> rings;
        if (mSetting.durations.count() == 1 && !mCases.empty())
            mSetting.durations.forEach(
                [&](PeriodRun run) { rings = ringsOfChains(windows, mSetting.expected.run(mSetting.kept(run))); });
        for (std::size_t batch = 0; batch < mCases.size(); ++batch) {
            Sieve<Count>* sieve = nullptr;
            mSetting.durations.limitedTo(windows.times).forEach([&](PeriodRun run) {
                progress.check();
                if (sieve == nullptr || !baseline.casesBefore.empty())
                    sieve = &preparedSieve(batch, baseline.during(run), windows.penalty);
                const PeriodRun kept = mSetting.kept(run);
                siftWindows(windows,
                            {kept.first > 0 ? through(batch, kept.first - 1) : nullptr, through(batch, kept.last),
                             mSetting.expected.run(kept), lanesOf(batch), 1, rings},
                            *sieve);
            });
        }
    }

    std::span<const std::atomic<double>> maxima() const { return mMaxima; }

private:
    std::size_t lanesOf(std::size_t batch) const { return std::min(batchSize, mMaxima.size() - batch * batchSize); }

    Sieve<Count>& preparedSieve(std::size_t batch, const ScanLikelihood& likelihood, double penalty) {
        const int ofTotal = mSetting.classOf(likelihood);
        const std::span maxima = std::span(mMaxima).subspan(batch * batchSize, lanesOf(batch));
        Sieve<Count>& sieve =
            mSieves.local().try_emplace({batch, ofTotal}, likelihood, mSetting.safe.at(ofTotal), maxima).first->second;
        sieve.prepare(likelihood, penalty);
        return sieve;
    }

    void judgeRings(const WindowList& windows, const Progress& progress) {
        std::vector<PeriodRun> runs;
        mSetting.durations.limitedTo(windows.times).forEach([&](PeriodRun run) { runs.push_back(mSetting.kept(run)); });
        std::vector<std::span<const WindowStep>> chains;
        std::vector<std::vector<std::size_t>> ends;
        std::vector<RingTotals> expected;
        for (std::size_t begin = 0; const std::size_t end : windows.chainEnds) {
            chains.push_back(std::span(windows.steps).subspan(begin, end - begin));
            ends.push_back(mSetting.cutter.value().endsOf(chains.back()));
            expected.emplace_back(chains.back(), ends.back(), mSetting.expected);
            begin = end;
        }
        // Neighbouring chains read much the same counts, so each batch serves them all while it is in the cache.
        for (std::size_t batch = 0; batch < mCases.size(); ++batch) {
            Sieve<Count>& sieve = preparedSieve(batch, mSetting.null.baseline().likelihood, windows.penalty);
            for (std::size_t chain = 0; chain < chains.size(); ++chain) {
                progress.check();
                siftRings({mCases[batch].data(), mSetting.expected, runs, lanesOf(batch), chains[chain], ends[chain],
                           expected[chain], mListed[batch]},
                          sieve);
            }
        }
    }

    void keep(std::size_t replicate, std::span<std::int32_t> cases) {
        const std::size_t areas = mSetting.areas;
        for (std::size_t cell = areas; cell < cases.size(); ++cell)
            cases[cell] += cases[cell - areas];
        Lanes<Count>* const rows = mCases[replicate / batchSize].data();
        const std::size_t lane = replicate % batchSize;
        if (!mSetting.cutter) {
            for (std::size_t cell = 0; cell < cases.size(); ++cell)
                rows[cell].of[lane] = static_cast<Count>(cases[cell]);
            return;
        }
        const std::size_t periods = cases.size() / areas;
        for (std::size_t area = 0; area < areas; ++area)
            for (std::size_t period = 0; period < periods; ++period)
                rows[area * (periods + 1) + period + 1].of[lane] = static_cast<Count>(cases[period * areas + area]);
    }

    void listCases(std::size_t batch) {
        const std::size_t periods = mSetting.keptCells / mSetting.areas;
        auto& [starts, slots] = mListed[batch];
        starts.push_back(0);
        for (std::size_t area = 0; area < mSetting.areas; ++area) {
            const Lanes<Count>* const rows = &mCases[batch][area * (periods + 1)];
            for (std::size_t period = 0; period < periods; ++period)
                for (std::size_t lane = 0; lane < batchSize; ++lane)
                    for (Count total = rows[period].of[lane]; total != rows[period + 1].of[lane]; ++total)
                        slots.push_back(static_cast<std::uint32_t>(period * batchSize + lane));
            starts.push_back(slots.size());
        }
    }

    const Lanes<Count>* through(std::size_t batch, std::size_t keptPeriod) const {
        return &mCases[batch][keptPeriod * mSetting.areas];
    }

    const LaneSetting& mSetting;
    std::vector<std::atomic<double>> mMaxima;
    /// For each batch and kept cell, the area's cases up to and including that period; for rings, as BatchRings has
    /// them.
    std::vector<std::vector<Lanes<Count>>> mCases;
    std::vector<ListedCases> mListed;
    /// Each thread has a sieve for each batch and class of totals.
    PerThread<std::map<std::pair<std::size_t, int>, Sieve<Count>>> mSieves;
};

template <typename Round, typename Setting>
std::vector<double> runRounds(const Setting& setting, const WindowSource& source, const Progress& progress) {
    const auto total = static_cast<std::size_t>(setting.simulation.count);
    const std::size_t bytesPerBatch = setting.keptCells * Round::bytesPerCell(setting);
    if (total > 0 && bytesPerBatch > mostBytesPerBatch)
        refuse(message("The simulations can hold %1 areas times periods, and this scan has %2. Use a longer time step, "
                       "a shorter study period or fewer areas.",
                       mostBytesPerBatch / Round::bytesPerCell(setting), setting.keptCells));
    const std::size_t perRound =
        Round::batchSize * std::clamp<std::size_t>(bytesPerRound / bytesPerBatch, 1, mostBatchesPerRound);
    const auto rounds = static_cast<double>(std::max<std::size_t>(1, (total + perRound - 1) / perRound));

    std::vector<double> maxima;
    for (int index = 0; index < rounds; ++index) {
        const Progress part = progress.part(index / rounds, (index + 1) / rounds);
        Round round(setting, std::min(perRound, total - maxima.size()));
        round.draw(maxima.size(), part.part(0, 0.1));
        source(round, index == 0, part.part(0.1, 1));
        maxima.insert(maxima.end(), round.maxima().begin(), round.maxima().end());
    }
    return maxima;
}

} // namespace

std::vector<double> maximaOverWindows(const NullModel& null, const Simulation& simulation, const Durations& durations,
                                      const WindowSource& source, const Progress& progress) {
    const ScanBaseline& baseline = null.baseline();
    const std::size_t areas = baseline.expected.size() / durations.periods;
    if (areas > WindowStep::mostAreas)
        refuse(message("A scan takes at most %1 places, and there are %2. Count the cases in larger areas first.",
                       WindowStep::mostAreas, areas));
    const std::size_t skipped = durations.firstPeriod();
    const RoundSetting setting{null, simulation, durations, areas, skipped, areas * (durations.periods - skipped)};
    if (baseline.evidence)
        return runRounds<TermRound>(setting, source, progress);
    const LaneSetting lanes(setting);
    // A ring's bound for low counts leaves out whole areas, so it can be far from its expectation.
    const bool mayWrap = !lanes.cutter || !baseline.likelihood.seeksLow();
    // Half the width is twice the lanes in each vector and in each cache line.
    return baseline.likelihood.totalCases() < (mayWrap ? mostWrappedCases : std::numeric_limits<std::int16_t>::max())
               ? runRounds<LaneRound<std::int16_t>>(lanes, source, progress)
               : runRounds<LaneRound<std::int32_t>>(lanes, source, progress);
}

} // namespace clusterscope
