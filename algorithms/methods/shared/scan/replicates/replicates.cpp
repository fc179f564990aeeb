#include "methods/shared/scan/replicates/replicates.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/replicates/sieve.h"

#include <tbb/enumerable_thread_specific.h>

namespace clusterscope {
namespace {

constexpr std::size_t bytesPerRound = 256'000'000;
constexpr std::size_t mostBytesPerBatch = 2'048'000'000;
constexpr std::size_t mostBatchesPerRound = 80;

/// What every round of a scan shares.
struct RoundSetting {
    const NullModel& null;
    const Simulation& simulation;
    Durations durations;
    std::size_t areas;
    /// Those of the periods that some run covers.
    std::size_t keptCells;
    SafeCounts safe;
    RunningTotals expected;
};

template <typename Count>
class LaneRound final : public ReplicateRound {
public:
    LaneRound(const RoundSetting& setting, std::size_t count)
        : mSetting(setting), mMaxima(count), mCases((count + laneCount<Count> - 1) / laneCount<Count>) {}

    void draw(std::size_t firstReplicate, const Progress& progress) {
        parallelFor(mCases.size(), progress.part(0, 0.1),
                    [&](std::size_t batch) { mCases[batch].resize(mSetting.keptCells); });
        // A cache line of lanes to each thread.
        parallelBlocks(mMaxima.size(), 64 / sizeof(Count), progress.part(0.1, 1),
                       [&](std::size_t begin, std::size_t end) {
                           std::vector<std::int32_t> cases(mSetting.areas * mSetting.durations.periods);
                           for (std::size_t replicate = begin; replicate < end; ++replicate) {
                               progress.check();
                               Random random = mSetting.simulation.stream(firstReplicate + replicate);
                               mSetting.null.draw(random, cases);
                               keep(replicate, std::span(cases).last(mSetting.keptCells));
                           }
                       });
    }

    void judge(const WindowList& windows, const Progress& progress) override {
        const std::size_t skipped = mSetting.durations.firstPeriod();
        std::vector<Sieve<Count>>& sieves = mSieves.local();
        for (std::size_t batch = 0; batch < mCases.size(); ++batch) {
            const std::size_t lanes = std::min(laneCount<Count>, mMaxima.size() - batch * laneCount<Count>);
            if (batch == sieves.size())
                sieves.emplace_back(mSetting.null.baseline().likelihood, mSetting.safe,
                                    std::span(mMaxima).subspan(batch * laneCount<Count>, lanes));
            sieves[batch].prepare(windows.penalty);
            mSetting.durations.forEach([&](std::size_t first, std::size_t last) {
                progress.check();
                const BatchRun<Count> run{first > skipped ? through(batch, first - 1) : nullptr, through(batch, last),
                                          mSetting.expected.run(first - skipped, last - skipped), lanes};
                siftWindows(windows, run, sieves[batch]);
            });
        }
    }

    std::span<const std::atomic<double>> maxima() const { return mMaxima; }

private:
    void keep(std::size_t replicate, std::span<std::int32_t> cases) {
        for (std::size_t cell = mSetting.areas; cell < cases.size(); ++cell)
            cases[cell] += cases[cell - mSetting.areas];
        Lanes<Count>* const rows = mCases[replicate / laneCount<Count>].data();
        for (std::size_t cell = 0; cell < cases.size(); ++cell)
            rows[cell].of[replicate % laneCount<Count>] = static_cast<Count>(cases[cell]);
    }

    const Lanes<Count>* through(std::size_t batch, std::size_t period) const {
        return &mCases[batch][(period - mSetting.durations.firstPeriod()) * mSetting.areas];
    }

    const RoundSetting& mSetting;
    std::vector<std::atomic<double>> mMaxima;
    /// For each batch and kept cell, the area's cases up to and including that period.
    std::vector<std::vector<Lanes<Count>>> mCases;
    tbb::enumerable_thread_specific<std::vector<Sieve<Count>>> mSieves;
};

template <typename Count>
std::vector<double> runRounds(const RoundSetting& setting, const WindowSource& source, const Progress& progress) {
    const auto total = static_cast<std::size_t>(setting.simulation.count);
    const std::size_t bytesPerBatch = setting.keptCells * sizeof(Lanes<Count>);
    if (total > 0 && bytesPerBatch > mostBytesPerBatch)
        refuse("The simulations can hold ", mostBytesPerBatch / sizeof(Lanes<Count>), " areas times periods, and this ",
               "scan has ", setting.keptCells, ". Use a longer time step, a shorter study period or fewer areas.");
    const std::size_t perRound =
        laneCount<Count> * std::clamp<std::size_t>(bytesPerRound / bytesPerBatch, 1, mostBatchesPerRound);
    const auto rounds = static_cast<double>(std::max<std::size_t>(1, (total + perRound - 1) / perRound));

    std::vector<double> maxima;
    for (int index = 0; index < rounds; ++index) {
        const Progress part = progress.part(index / rounds, (index + 1) / rounds);
        LaneRound<Count> round(setting, std::min(perRound, total - maxima.size()));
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
        refuse("A scan takes at most ", WindowStep::mostAreas, " places, and there are ", areas,
               ". Count the cases in larger areas first.");
    const auto kept = std::span(baseline.expected).subspan(areas * durations.firstPeriod());
    const RoundSetting setting{
        null, simulation, durations, areas, kept.size(), SafeCounts(baseline), RunningTotals(kept, areas)};
    // Half the width is twice the lanes in each vector and in each cache line.
    return baseline.likelihood.totalCases() < std::numeric_limits<std::int16_t>::max()
               ? runRounds<std::int16_t>(setting, source, progress)
               : runRounds<std::int32_t>(setting, source, progress);
}

} // namespace clusterscope
