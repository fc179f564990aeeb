#pragma once

#include "methods/shared/scan/models/set_statistic.h"

namespace clusterscope {

/// The likelihood of any model and any number of data sets, from a few terms for each cell that add up over a window.
/// Every scan can judge its windows with it. Plain counts need less: ScanLikelihood.
class Evidence {
public:
    Evidence(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases);

    /// Returns the number of terms that each cell has.
    std::size_t width() const { return mWidth; }
    /// Returns the terms of the data, cell by cell.
    std::span<const double> observed() const { return mObserved; }
    /// A Draw fills the terms of one replicate under the null model. The evidence must be of whole counts, and outlive
    /// it.
    using Draw = std::function<void(Random&, std::span<double> terms)>;
    Draw nullDraw(const Simulation& simulation, const Progress& progress) const;

    struct Departure {
        double ratio = 0;
        ScanDirection side = ScanDirection::High;
    };
    /// Zero for a window that departs in a direction that is not `sought`, or fails a restriction. For sums that were
    /// rounded in another way than the window's own, the restrictions can be eased by a share, or tightened by a
    /// negative one.
    Departure departure(const double* sums, PeriodRun run, ScanDirection sought, double easing = 0) const;
    const TermBound& bound() const { return mBound; }

    /// The larger of `best` and the window's ratio; most windows need no logarithm.
    double improve(double best, const double* sums, PeriodRun run, ScanDirection sought) const {
        double bound = 0;
        for (const Set& set : mSets)
            bound += set.statistic->bound(sums + set.offset, run);
        return bound * (1 + 1e-12) <= best ? best : std::max(best, departure(sums, run, sought).ratio);
    }

    /// Returns the window's level, added up over the data sets.
    TermLevel level(const double* sums) const;
    /// For each cell, its expected cases or else its observations.
    std::vector<double> expectedOfCells() const;
    /// The data's sums over some cells.
    std::vector<double> sumsOver(std::span<const std::uint32_t> cells) const;
    /// For both sides, every part contributes and no categories are pooled.
    std::vector<WindowPart> describe(const double* sums, PeriodRun run, ScanDirection side) const;

private:
    struct Set {
        std::unique_ptr<SetStatistic> statistic;
        std::size_t offset;
    };

    /// `counts` are of the data sets that depart to that side.
    bool admits(const TermCounts& counts, ScanDirection side, double easing) const;

    std::vector<Set> mSets;
    std::size_t mWidth = 0;
    std::vector<double> mObserved;
    TermBound mBound;
    bool mSubtractsOtherSide;
    bool mHasDirection;
    bool mRiskIsSmr;
    ScanRestrictions mRestrictions;
};

} // namespace clusterscope
