#pragma once

#include "methods/shared/scan/windows/windows.h"

namespace clusterscope {

/// Cuts chains of windows into rings: stretches over which the expected cases grow by little more than their standard
/// deviation. No window of a ring has more cases than its last, nor expects fewer than its first, so one comparison
/// nearly always shows that none of them is worth judging. That pays where there are many runs, and at least one for
/// each period.
class RingCutter {
public:
    /// `expected` is for each area and period.
    RingCutter(const RunningTotals& expected, std::size_t areas, const Durations& durations, bool seeksLow);

    static bool pays(const Durations& durations) {
        return durations.count() >=
               std::max<double>(8, static_cast<double>(durations.periods - durations.firstPeriod()));
    }

    /// Whether adding the cases one by one is quicker than adding the counts of their cells.
    static bool areSparse(double cases, std::size_t cells) { return 8 * cases < static_cast<double>(cells); }

    /// The step after each ring.
    std::vector<std::size_t> endsOf(std::span<const WindowStep> chain) const;

private:
    /// What each area expects in the run that expects most.
    std::vector<double> mExpected;
    bool mSeeksLow;
    /// The width of a ring is in standard deviations.
    double mWidth;
};

/// A ring of a scan that has only one run.
struct ChainRing {
    std::span<const WindowStep> steps;
    std::size_t chain;
    /// What its first and its last window expect.
    double first;
    double last;
};

/// The rings of all the chains, as those take turns. They are cut once, and serve every replicate.
std::vector<ChainRing> ringsOfChains(const WindowList& windows, RunningTotals::Run expected);

/// Running totals over the periods, as RunningTotals has them, for the windows that bound each ring of a chain.
class RingTotals {
public:
    /// They are good for runs that start at `firstPeriod` or later.
    RingTotals(std::span<const WindowStep> chain, std::span<const std::size_t> ends, const RunningTotals& totals,
               std::size_t firstPeriod = 0);

    /// For the window before a ring, its first and its last.
    struct Ring {
        const double* before;
        const double* first;
        const double* last;
    };
    Ring operator[](std::size_t ring) const {
        const double* const before = &mTotals[2 * ring * mRow];
        return {before, before + mRow, before + 2 * mRow};
    }
    static double during(const double* totals, PeriodRun run) { return totals[run.last + 1] - totals[run.first]; }

private:
    std::size_t mRow;
    std::vector<double> mTotals;
};

} // namespace clusterscope
