#pragma once

#include <algorithm>
#include <cstdint>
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

/// Some of a scan's windows, each one area larger than an earlier one.
struct WindowList {
    std::vector<WindowStep> steps;
    /// Where the steps are chains, in which each extends the one before it, the end of each: at most mostDepth of them.
    /// Empty where the windows branch.
    std::vector<std::size_t> chainEnds;
    /// What their log likelihood ratios are multiplied by.
    double penalty = 1;
};

/// The runs of periods that each window is tried with.
struct Durations {
    std::size_t periods = 1;
    std::size_t longest = 1;
    /// Only runs that reach the last period.
    bool prospective = false;

    std::size_t firstPeriod() const { return prospective ? periods - longest : 0; }
    double count() const {
        const auto most = static_cast<double>(longest);
        return prospective ? most : most * static_cast<double>(periods) - most * (most - 1) / 2;
    }
    /// Calls visit(first, last) for each run, shorter ones first.
    template <typename Visit>
    void forEach(const Visit& visit) const {
        for (std::size_t length = 1; length <= longest; ++length)
            for (std::size_t first = prospective ? periods - length : 0; first + length <= periods; ++first)
                visit(first, first + length - 1);
    }
};

/// Each area's running total over the periods, so that any run of periods costs one subtraction.
class RunningTotals {
public:
    RunningTotals(std::span<const double> cells, std::size_t areas) : mAreas(areas), mTotals(cells.size() + areas) {
        for (std::size_t cell = 0; cell < cells.size(); ++cell)
            mTotals[cell + areas] = mTotals[cell] + cells[cell];
    }

    /// For each area, its total in one run of periods.
    struct Run {
        const double* before;
        const double* through;

        double operator[](std::size_t area) const { return through[area] - before[area]; }
    };
    Run run(std::size_t first, std::size_t last) const {
        return {&mTotals[first * mAreas], &mTotals[(last + 1) * mAreas]};
    }

private:
    std::size_t mAreas;
    std::vector<double> mTotals;
};

} // namespace clusterscope
