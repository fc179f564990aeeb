#pragma once

#include "methods/shared/scan/scan.h"

namespace clusterscope {

/// The chance of a maximum at least as large under the Gumbel distribution with the mean and variance of the
/// replicates' maxima (Abrams, Kleinman and Kulldorff 2010). Never zero; NaN when the maxima do not vary.
/// The variance is over n - 1, or for `overAll` over n.
double gumbelP(double statistic, std::span<const double> maxima, bool overAll = false);

/// How many analyses would pass, with nothing but chance at work, for each with so small a p-value. `allowedFor` is the
/// number of analyses that the p-value already allows for.
double recurrenceInterval(double p, std::size_t allowedFor = 1);

/// Judges statistics by the maxima of the replicates.
class ScanTest {
public:
    /// `best` is the statistic of the most likely cluster, which decides where a sequential test stops.
    ScanTest(std::vector<double> maxima, double best, const ScanListing& listing);

    /// Returns the maxima of the replicates that count, which are fewer where a sequential test stopped early.
    const std::vector<double>& maxima() const { return mMaxima; }
    /// The p-value and Gumbel's p-value are both NaN without replicates.
    double p(double statistic) const;
    double gumbel(double statistic) const { return gumbelP(statistic, mMaxima, mIsAsSaTScan); }
    std::size_t rank(double statistic) const { return monteCarloRank(statistic, mMaxima); }
    /// Gives a cluster that statistic, its rank and its p-values.
    void judge(ScanCluster& cluster, double statistic) const;

private:
    std::vector<double> mMaxima;
    PValues mKind;
    bool mIsAsSaTScan;
    bool mHasStopped = false;
};

} // namespace clusterscope
