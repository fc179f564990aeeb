#pragma once

#include "methods/shared/scan/scan.h"

#include <cmath>

namespace clusterscope {

/// o ln(o / m) for o = m + excess, in the form that keeps its digits when m is huge.
inline double likelihoodTerm(double excess, double expected) {
    const double relative = excess / expected;
    return relative > -1 ? (expected + excess) * std::log1p(relative) : 0;
}

/// The risk inside a window over the risk outside; infinite when none of the `total` is outside.
inline double relativeRisk(double cases, double expected, double total) {
    const double outside = std::max(total - cases, 0.0) / (total - expected);
    return outside > 0 ? cases / expected / outside : std::numeric_limits<double>::infinity();
}

/// The log likelihood ratio of a window (Kulldorff 1997), from its cases and expected cases.
///
/// Under every model it is the sum of o ln(o / m) over a table of observed and expected counts: cases inside and
/// outside the window and, for Bernoulli, controls inside and outside. So it is convex in both arguments together.
class ScanLikelihood {
public:
    /// `controls` is their total, and infinite for the Poisson and permutation models.
    ScanLikelihood(double cases, double controls, ScanDirection direction, double leastHighCases);

    /// The same, with those limits in place of the least cases. `riskIsSmr` takes cases over expected cases as the
    /// risk.
    ScanLikelihood within(const ScanRestrictions& restrictions, bool riskIsSmr) const;
    /// Returns the same likelihood for a map with other totals.
    ScanLikelihood among(double cases, double controls) const;
    /// The same, counting only windows that depart in that direction.
    ScanLikelihood towards(ScanDirection direction) const;
    ScanDirection direction() const { return mDirection; }
    bool seeksHigh() const { return mDirection != ScanDirection::Low; }
    bool seeksLow() const { return mDirection != ScanDirection::High; }
    double totalCases() const { return mCases; }

    /// Zero for a window that departs in the other direction, or fails a restriction.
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

    /// Returns Pearson's chi-square of the window, which is an upper bound on its log likelihood ratio.
    double bound(double cases, double expected) const {
        const double spread = variance(expected);
        return spread > 0 ? (cases - expected) * (cases - expected) / spread : 0;
    }

    /// Whether a window whose cases and expected cases are within these ranges may have a ratio above `ratio`.
    bool mayExceed(double ratio, std::pair<double, double> cases, std::pair<double, double> expected) const {
        return (seeksHigh() && cases.second > expected.first && cornerMayExceed(ratio, cases.second, expected.first)) ||
               (seeksLow() && cases.first < expected.second && cornerMayExceed(ratio, cases.first, expected.second));
    }

    /// An excess of cases (for `sign` -1, a deficit) up to which the ratio surely stays at or under `ratio`. It is
    /// within a few parts in a thousand of the largest such excess.
    double safeDeparture(double expected, double ratio, int sign) const;

private:
    bool isSought(double cases, double expected) const {
        if (cases > expected)
            return seeksHigh() && cases >= mLeastHighCases &&
                   (mLeastHighRisk <= 0 || risk(cases, expected) >= mLeastHighRisk);
        return seeksLow() && cases >= mLeastLowCases && (mMostLowRisk >= 1 || risk(cases, expected) <= mMostLowRisk);
    }
    double risk(double cases, double expected) const {
        return mRiskIsSmr ? cases / expected : relativeRisk(cases, expected, mCases);
    }
    /// Under the Bernoulli model a corner may have more cases than people, and then only the chi-square is a bound.
    bool cornerMayExceed(double ratio, double cases, double expected) const {
        const double excess = cases - expected;
        return excess * excess > ratio * variance(expected) &&
               (std::isfinite(mControlsPerCase) || variance(expected) <= 1e-9 || ofExcess(excess, expected) > ratio);
    }
    void setTotals(double cases, double controls);
    double variance(double expected) const { return expected * (mCases - expected) * mVarianceScale; }
    double ofExcess(double excess, double expected) const;

    double mCases = 0;
    double mControlsPerCase = 0;
    double mVarianceScale = 0;
    ScanDirection mDirection;
    double mLeastHighCases;
    double mLeastLowCases = 0;
    double mLeastHighRisk = 0;
    double mMostLowRisk = 1;
    bool mRiskIsSmr = false;
};

} // namespace clusterscope
