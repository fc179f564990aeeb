#pragma once

#include "methods/shared/scan/baseline.h"

namespace clusterscope {

/// The chance of a maximum at least as large under the Gumbel distribution with the mean and variance of the
/// replicates' maxima (Abrams, Kleinman and Kulldorff 2010). Never zero; NaN when the maxima do not vary.
double gumbelP(double statistic, std::span<const double> maxima);

/// Turns the windows that a scan offers, best first and not overlapping, into tested clusters.
class ClusterList {
public:
    /// The counts and the baseline must outlive the list.
    ClusterList(const AreaCounts& counts, const ScanBaseline& baseline, std::vector<double> maxima, double alpha);

    /// Whether a window with this statistic would be listed next. If not, no later one would.
    bool wants(double statistic) const;
    ScanCluster& add(std::vector<std::uint32_t> cells, double statistic);
    /// Whether a listed cluster covers the area in any period.
    bool covers(std::size_t area) const { return mCovered[area]; }
    ScanResult take() { return std::move(mResult); }

private:
    const AreaCounts& mCounts;
    const ScanBaseline& mBaseline;
    double mAlpha;
    std::vector<bool> mCovered;
    ScanResult mResult;
};

} // namespace clusterscope
