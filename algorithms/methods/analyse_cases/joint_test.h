#pragma once

#include <span>
#include <vector>

namespace clusterscope {

/// Puts a statistic on a scale that others share: its excess over the median, in units of the mean excess of the upper
/// half. Both come from the data and the replicates alike, which keeps a test exact, and neither feels the largest.
class ChanceScale {
public:
    explicit ChanceScale(std::vector<double> values);

    double operator()(double value) const { return (value - mMedian) / mUnit; }
    double inverse(double score) const { return mMedian + score * mUnit; }

private:
    double mMedian;
    double mUnit;
};

/// Several statistics of the same replicates as one test, of the highest on their common scale.
class JointTest {
public:
    /// The data's value, and then each replicate's.
    ChanceScale add(std::span<const double> values);

    double pValue() const { return pValueOf(mHighest.front()); }
    double pValueOf(double score) const;
    /// A score above this has a p-value of at most alpha.
    double criticalScore(double alpha) const;
    /// For the data, and then for each replicate.
    const std::vector<double>& highest() const { return mHighest; }

private:
    std::vector<double> mHighest;
};

} // namespace clusterscope
