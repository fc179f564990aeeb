#include "methods/shared/scan/replicates/term_round.h"

#include "methods/shared/scan/windows/window_sums.h"

namespace clusterscope {
namespace {

double improveOverWindows(double ratio, const WindowList& windows, TermWindow& window, RunningTotals::Run terms,
                          PeriodRun run) {
    if (windows.chainEnds.empty()) {
        window.start(terms, run);
        for (const WindowStep step : windows.steps) {
            window.extend(step.depth(), step.area());
            ratio = step.isJudged() ? window.improve(ratio) : ratio;
        }
    }
    for (std::size_t step = 0; const std::size_t end : windows.chainEnds) {
        window.start(terms, run);
        for (; step < end; ++step) {
            window.add(windows.steps[step].area());
            ratio = windows.steps[step].isJudged() ? window.improve(ratio) : ratio;
        }
    }
    return ratio;
}

} // namespace

void TermRound::draw(std::size_t firstReplicate, const Progress& progress) {
    const std::size_t width = mSetting.null.baseline().evidence->width();
    parallelFor(mTerms.size(), progress, [&](std::size_t replicate) {
        std::vector<double> terms(mSetting.areas * mSetting.durations.periods * width);
        Random random = mSetting.simulation.stream(firstReplicate + replicate);
        mSetting.null.drawTerms(random, terms);
        mTerms[replicate] = {std::span(terms).last(mSetting.keptCells * width), mSetting.areas * width};
    });
}

void TermRound::judge(const WindowList& windows, const Progress& progress) {
    TermWindow window(mSetting.null.baseline());
    for (std::size_t replicate = 0; replicate < mTerms.size(); ++replicate) {
        const double before = mMaxima[replicate].load(std::memory_order_relaxed) / windows.penalty;
        double ratio = before;
        mSetting.durations.limitedTo(windows.times).forEach([&](PeriodRun run) {
            progress.check();
            ratio = improveOverWindows(ratio, windows, window, mTerms[replicate].run(mSetting.kept(run)), run);
        });
        if (ratio > before)
            raiseMaximum(mMaxima[replicate], ratio * windows.penalty);
    }
}

} // namespace clusterscope
