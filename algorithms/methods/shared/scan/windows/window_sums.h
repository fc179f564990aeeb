#pragma once

#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/windows/windows.h"

namespace clusterscope {

/// A window of plain counts that grows an area at a time.
class CountWindow {
public:
    CountWindow(const ScanLikelihood& likelihood, RunningTotals::Run cases, RunningTotals::Run expected)
        : mLikelihood(likelihood), mCasesOf(cases), mExpectedOf(expected) {}

    void add(std::uint32_t area) {
        mCases += mCasesOf[area];
        mExpected += mExpectedOf[area];
    }
    /// The larger of `best` and its ratio.
    double improve(double best) const { return mLikelihood.improve(best, mCases, mExpected); }

private:
    ScanLikelihood mLikelihood;
    RunningTotals::Run mCasesOf;
    RunningTotals::Run mExpectedOf;
    double mCases = 0;
    double mExpected = 0;
};

/// The same for a baseline with evidence. It can also go back to a smaller window and grow another way.
class TermWindow {
public:
    explicit TermWindow(const ScanBaseline& baseline)
        : mEvidence(*baseline.evidence), mDirection(baseline.likelihood.direction()), mWidth(mEvidence.width()),
          mSums((WindowStep::mostDepth + 1) * mWidth) {}

    /// Empties it. `terms` has the evidence's width for each area.
    void start(RunningTotals::Run terms, PeriodRun run) {
        mTerms = terms;
        mRun = run;
        mDepth = 1;
        std::fill_n(&mSums[mWidth], mWidth, 0.0);
    }

    void add(std::uint32_t area) {
        double* const sums = &mSums[mDepth * mWidth];
        for (std::size_t term = 0; term < mWidth; ++term)
            sums[term] += mTerms[area * mWidth + term];
    }

    /// Becomes the latest window of `depth` areas, with this one added.
    void extend(std::uint32_t depth, std::uint32_t area) {
        mDepth = depth + 1;
        double* const sums = &mSums[depth * mWidth];
        for (std::size_t term = 0; term < mWidth; ++term)
            sums[mWidth + term] = sums[term] + mTerms[area * mWidth + term];
    }

    double improve(double best) const { return mEvidence.improve(best, &mSums[mDepth * mWidth], mRun, mDirection); }

private:
    const Evidence& mEvidence;
    ScanDirection mDirection;
    std::size_t mWidth;
    /// It holds the sums at each depth of the chain, starting with those of the empty window.
    std::vector<double> mSums;
    std::size_t mDepth = 0;
    RunningTotals::Run mTerms{};
    PeriodRun mRun;
};

} // namespace clusterscope
