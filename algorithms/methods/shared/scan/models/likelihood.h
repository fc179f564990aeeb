#pragma once

#include "methods/shared/scan/scan.h"

namespace clusterscope {

/// The log likelihood ratio of a window (Kulldorff 1997), from its cases and expected cases.
///
/// Under every model it is the sum of o ln(o / m) over a table of observed and expected counts: cases inside and
/// outside the window and, for Bernoulli, controls inside and outside. So it is convex in both arguments together.
class ScanLikelihood {
public:
    /// `controls` is their total, and infinite for the Poisson and permutation models.
    ScanLikelihood(double cases, double controls, ScanDirection direction, double leastHighCases);

    /// The same, counting only windows that depart in that direction.
    ScanLikelihood towards(ScanDirection direction) const;
    bool seeksHigh() const { return mDirection != ScanDirection::Low; }
    bool seeksLow() const { return mDirection != ScanDirection::High; }
    double totalCases() const { return mCases; }

    /// Zero for a window that departs in the other direction, or is high with too few cases.
    double operator()(double cases, double expected) const {
        return isSought(cases, expected) ? ofExcess(cases - expected, expected) : 0;
    }

    /// The larger of `best` and the window's ratio. The ratio never exceeds Pearson's chi-square of the same table,
    /// so most windows need no logarithm.
    double improve(double best, double cases, double expected) const {
        const double excess = cases - expected;
        if (excess * excess <= best * variance(expected))
            return best;
        return std::max(best, (*this)(cases, expected));
    }

    /// An excess of cases (for `sign` -1, a deficit) up to which the ratio surely stays at or under `ratio`. It is
    /// within a few parts in a thousand of the largest such excess.
    double safeDeparture(double expected, double ratio, int sign) const;

private:
    bool isSought(double cases, double expected) const {
        return cases > expected ? seeksHigh() && cases >= mLeastHighCases : seeksLow();
    }
    double variance(double expected) const { return expected * (mCases - expected) * mVarianceScale; }
    double ofExcess(double excess, double expected) const;

    double mCases;
    double mControlsPerCase;
    double mVarianceScale;
    ScanDirection mDirection;
    double mLeastHighCases;
};

} // namespace clusterscope
