#include "methods/shared/scan/windows/rings.h"

#include <cmath>
#include <utility>

namespace clusterscope {
namespace {

// In standard deviations. A replicate's best window is four or five above its expectation, so a wider ring has to be
// gone through more often; a narrow one suits where a ring costs little.
constexpr double narrowRing = 0.7;
constexpr double screenedRing = 1;
constexpr double wideRing = 1.7;

} // namespace

RingCutter::RingCutter(const RunningTotals& expected, std::size_t areas, const Durations& durations, bool seeksLow)
    : mExpected(areas), mSeeksLow(seeksLow) {
    const std::size_t periods = expected.periods();
    const std::size_t length = std::min(durations.longest, periods);
    for (std::size_t first = durations.prospective ? periods - length : 0; first + length <= periods; ++first)
        for (std::size_t area = 0; area < areas; ++area)
            mExpected[area] = std::max(mExpected[area], expected.run({first, first + length - 1})[area]);
    const double cases = totalOf(std::span(expected.run({0, periods - 1}).through, areas));
    // Where many runs end in each period, RunScreen makes a ring cheaper.
    const bool isScreened = !seeksLow && durations.count() >= 6 * static_cast<double>(periods);
    mWidth = areSparse(cases, areas * periods) ? narrowRing : isScreened ? screenedRing : wideRing;
}

std::vector<std::size_t> RingCutter::endsOf(std::span<const WindowStep> chain) const {
    std::vector<std::size_t> ends;
    double expected = 0;
    double limit = 0;
    for (std::size_t step = 0; step < chain.size(); ++step) {
        const double before = std::exchange(expected, expected + mExpected[chain[step].area()]);
        if (step == 0 || expected > limit) {
            ends.push_back(step);
            // The fewest cases that a ring is known to have are those before it.
            limit = (mSeeksLow ? before : expected) + mWidth * std::sqrt(expected);
        }
        ++ends.back();
    }
    return ends;
}

std::vector<ChainRing> ringsOfChains(const WindowList& windows, RunningTotals::Run expected) {
    std::vector<ChainRing> rings;
    std::vector<double> sums(windows.chainEnds.size());
    windows.forEachTurn([&](std::size_t chain, std::span<const WindowStep> steps) {
        double sum = sums[chain];
        for (auto begin = steps.begin(), end = begin; begin != steps.end(); begin = end) {
            const double first = sum += expected[end++->area()];
            const double limit = first + narrowRing * std::sqrt(first);
            for (; end != steps.end() && sum + expected[end->area()] <= limit; ++end)
                sum += expected[end->area()];
            rings.push_back({{begin, end}, chain, first, sum});
        }
        sums[chain] = sum;
    });
    return rings;
}

RingTotals::RingTotals(std::span<const WindowStep> chain, std::span<const std::size_t> ends,
                       const RunningTotals& totals, std::size_t firstPeriod)
    : mRow(totals.periods() + 1), mTotals((2 * ends.size() + 1) * mRow) {
    for (std::size_t period = std::max<std::size_t>(firstPeriod, 1) - 1; period + 1 < mRow; ++period) {
        const double* const through = totals.run({period, period}).through;
        double sum = 0;
        for (std::size_t ring = 0, step = 0; ring < ends.size(); ++ring) {
            mTotals[(2 * ring + 1) * mRow + period + 1] = sum + through[chain[step].area()];
            for (; step < ends[ring]; ++step)
                sum += through[chain[step].area()];
            mTotals[(2 * ring + 2) * mRow + period + 1] = sum;
        }
    }
}

} // namespace clusterscope
