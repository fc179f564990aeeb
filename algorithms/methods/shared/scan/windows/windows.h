#pragma once

#include "methods/shared/counts/area_counts.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace clusterscope {

/// Adds an area to the window of an earlier step.
class WindowStep {
public:
    static constexpr std::size_t mostAreas = 1 << 24;
    static constexpr std::size_t mostDepth = 64;

    WindowStep() = default;
    WindowStep(std::uint32_t area, std::uint32_t depth, bool isJudged)
        : mBits(area << 8 | depth << 1 | static_cast<std::uint32_t>(isJudged)) {}

    std::uint32_t area() const { return mBits >> 8; }
    /// Where windows branch: zero starts a new one, and otherwise the step extends the latest whose depth is one less.
    std::uint32_t depth() const { return mBits >> 1 & 127; }
    /// False while areas that must enter together are still entering.
    bool isJudged() const { return (mBits & 1) != 0; }

private:
    std::uint32_t mBits = 0;
};

/// The periods in which a run may start, and those in which it may end.
struct RunLimits {
    static constexpr PeriodRun anyPeriod{0, std::numeric_limits<std::size_t>::max()};

    PeriodRun starts = anyPeriod;
    PeriodRun ends = anyPeriod;
};

/// Some of a scan's windows, each one area larger than an earlier one.
struct WindowList {
    std::vector<WindowStep> steps;
    /// Where the steps are chains, in which each extends the one before it, the end of each: at most mostDepth of them.
    /// Empty where the windows branch.
    std::vector<std::size_t> chainEnds;
    /// What their log likelihood ratios are multiplied by.
    double penalty = 1;
    /// They are tried only with those of the scan's runs that are within these limits.
    RunLimits times;

    /// Calls visit(chain, steps) as the chains take turns, a stretch at a time. Circles about nearby centres grow
    /// through much the same areas, so each area's counts come from memory once for all of them, however large the map.
    template <typename Visit>
    void forEachTurn(const Visit& visit) const {
        constexpr std::size_t stretch = 256;
        for (std::size_t taken = 0, left = chainEnds.empty() ? 0 : chainEnds.back(); left > 0; taken += stretch) {
            for (std::size_t chain = 0; chain < chainEnds.size(); ++chain) {
                const std::size_t next = std::min(chainEnds[chain], (chain > 0 ? chainEnds[chain - 1] : 0) + taken);
                const std::size_t count = std::min(stretch, chainEnds[chain] - next);
                visit(chain, std::span(steps).subspan(next, count));
                left -= count;
            }
        }
    }
};

/// The runs of periods that each window is tried with.
struct Durations {
    static constexpr PeriodRun anyPeriod = RunLimits::anyPeriod;

    std::size_t periods = 1;
    std::size_t longest = 1;
    /// Only runs that reach the last period.
    bool prospective = false;
    std::size_t shortest = 1;
    /// Where a run may start, and end.
    PeriodRun starts = anyPeriod;
    PeriodRun ends = anyPeriod;
    /// Also the whole study, whatever the limits.
    bool includesWhole = false;
    /// How many prospective analyses came before this one, a period apart. Replicates try their runs too.
    std::size_t earlierAnalyses = 0;

    Durations ofReplicates() const;
    /// Those of the runs that lie within a stretch.
    Durations within(PeriodRun stretch) const;
    /// Those of the runs that are within these limits too, and the whole study if that is included.
    Durations limitedTo(const RunLimits& limits) const;
    /// No run starts earlier.
    std::size_t firstPeriod() const;
    double count() const;
    /// Calls visit(run) for each, shorter ones first.
    template <typename Visit>
    void forEach(const Visit& visit) const {
        for (std::size_t length = shortest; length <= longest; ++length)
            for (auto [first, end] = startsOf(length); first < end; ++first)
                visit(PeriodRun{first, first + length - 1});
        if (includesWhole)
            visit(PeriodRun{0, periods - 1});
    }

    /// From the first start of the runs of a length to one past the last.
    std::pair<std::size_t, std::size_t> startsOf(std::size_t length) const;
};

/// Each area's running total over the periods, so that any run of periods costs one subtraction.
class RunningTotals {
public:
    RunningTotals(std::span<const double> cells, std::size_t areas) : mAreas(areas), mTotals(cells.size() + areas) {
        for (std::size_t cell = 0; cell < cells.size(); ++cell)
            mTotals[cell + areas] = mTotals[cell] + cells[cell];
    }

    std::size_t periods() const { return mTotals.size() / mAreas - 1; }

    /// For each area, its total in one run of periods.
    struct Run {
        const double* before;
        const double* through;

        double operator[](std::size_t area) const { return through[area] - before[area]; }
    };
    Run run(PeriodRun run) const { return {&mTotals[run.first * mAreas], &mTotals[(run.last + 1) * mAreas]}; }

private:
    std::size_t mAreas;
    std::vector<double> mTotals;
};

} // namespace clusterscope
