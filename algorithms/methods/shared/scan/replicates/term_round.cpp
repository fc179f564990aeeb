#include "methods/shared/scan/replicates/term_round.h"

namespace clusterscope {
namespace {

RoundedSlots roundedSlotsOf(std::span<const Lanes<double>> terms, std::size_t slots) {
    RoundedSlots rounded{std::vector<RoundedSlots::Slot>(terms.size()), std::vector<double>(slots)};
    for (std::size_t slot = 0; slot < slots; ++slot) {
        Lanes<double> largest{};
        for (std::size_t index = slot; index < terms.size(); index += slots)
            std::ranges::transform(largest.of, terms[index].of, largest.of.begin(),
                                   [](double most, double value) { return std::max(most, std::abs(value)); });
        rounded.units[slot] = std::max(std::ranges::max(largest.of), 1e-300) / 32000;
        const double perUnit = 1 / rounded.units[slot];
        for (std::size_t index = slot; index < terms.size(); index += slots)
            std::ranges::transform(terms[index].of, rounded.values[index].of.begin(), [&](double value) {
                return static_cast<std::int16_t>(value * perUnit + std::copysign(0.5, value));
            });
    }
    return rounded;
}

} // namespace

TermSetting::TermSetting(const RoundSetting& shared)
    : RoundSetting(shared), cells(*null.baseline().evidence, areas, skipped),
      slots(cells.evidence.bound().drawnSlots()) {
    keptCells = std::max<std::size_t>(cells.cells.size(), 1);
}

void TermRound::draw(std::size_t firstReplicate, const Progress& progress) {
    const Evidence& evidence = mSetting.cells.evidence;
    parallelFor(mTerms.size(), progress.part(0, 0.1),
                [&](std::size_t batch) { mTerms[batch].resize(mSetting.keptCells * mSetting.slots.size()); });
    // A cache line of lanes to each thread.
    parallelBlocks(mMaxima.size(), 64 / sizeof(double), progress.part(0.1, 1), [&](std::size_t begin, std::size_t end) {
        std::vector<double> terms(evidence.observed().size());
        for (std::size_t replicate = begin; replicate < end; ++replicate) {
            progress.check();
            Random random = mSetting.simulation.stream(firstReplicate + replicate);
            mSetting.null.drawTerms(random, terms);
            Lanes<double>* next = mTerms[replicate / batchSize].data();
            for (const std::size_t cell : mSetting.cells.cells)
                for (const TermBound::Slot& slot : mSetting.slots)
                    next++->of[replicate % batchSize] = slot.of(&terms[cell * evidence.width()]);
        }
    });
    if (mSetting.cells.isOnePeriod)
        parallelFor(mTerms.size(), progress.part(1, 1),
                    [&](std::size_t batch) { mRounded[batch] = roundedSlotsOf(mTerms[batch], mSetting.slots.size()); });
}

void TermRound::judge(const WindowList& windows, const Progress& progress) {
    const TermCells& cells = mSetting.cells;
    const std::vector<RunFan> fans = cells.fansOf(mSetting.durations.limitedTo(windows.times));
    if (fans.empty() || mTerms.empty())
        return;
    const ScanBaseline& baseline = mSetting.null.baseline();
    const TermRings rings = cells.isOnePeriod ? TermRings(windows, cells, baseline.expected) : TermRings();
    const RunBlocks runs(fans, !cells.evidence.bound().dependsOnRun());
    for (std::size_t index = 0; index < mTerms.size(); ++index) {
        progress.check();
        const std::size_t first = index * batchSize;
        const TermBatch batch{cells, baseline.likelihood.direction(), mTerms[index].data(), mRounded[index],
                              std::span(mMaxima).subspan(first, std::min(batchSize, mMaxima.size() - first))};
        if (cells.isOnePeriod)
            siftTerms(windows, rings, batch);
        else
            siftTerms(windows, runs, batch, progress);
    }
}

} // namespace clusterscope
