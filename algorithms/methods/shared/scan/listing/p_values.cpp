#include "methods/shared/scan/listing/p_values.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace clusterscope {

double gumbelP(double statistic, std::span<const double> maxima, bool overAll) {
    const auto count = static_cast<double>(maxima.size());
    const double mean = std::accumulate(maxima.begin(), maxima.end(), 0.0) / count;
    double squares = 0;
    for (const double maximum : maxima)
        squares += (maximum - mean) * (maximum - mean);
    const double scale = std::sqrt(6 * squares / (overAll ? count : count - 1)) / std::numbers::pi;
    if (!(scale > tieTolerance))
        return std::numeric_limits<double>::quiet_NaN();
    const double mode = mean - std::numbers::egamma * scale;
    return std::max(-std::expm1(-std::exp((mode - statistic) / scale)), 1e-300);
}

double recurrenceInterval(double p, std::size_t allowedFor) {
    return allowedFor == 1 ? 1 / p : -1 / std::expm1(std::log1p(-p) / static_cast<double>(allowedFor));
}

ScanTest::ScanTest(std::vector<double> maxima, double best, const ScanListing& listing)
    : mMaxima(std::move(maxima)), mKind(listing.pValues), mIsAsSaTScan(listing.asSaTScan) {
    if (mKind != PValues::Sequential && mKind != PValues::GumbelWhenSmall)
        return;
    std::size_t exceedancesLeft =
        std::max<std::size_t>(listing.exceedancesToStop.value_or((mMaxima.size() + 1) / 20), 1);
    for (std::size_t index = 0; index < mMaxima.size() && !mHasStopped; ++index) {
        exceedancesLeft -= monteCarloRank(best, std::span(mMaxima).subspan(index, 1)) - 1;
        mHasStopped = exceedancesLeft == 0;
        if (mHasStopped)
            mMaxima.resize(index + 1);
    }
}

void ScanTest::judge(ScanCluster& cluster, double statistic) const {
    cluster.statistic = statistic;
    cluster.rank = rank(statistic);
    cluster.pValue = p(statistic);
    cluster.gumbelPValue = gumbel(statistic);
}

double ScanTest::p(double statistic) const {
    if (mHasStopped)
        return static_cast<double>(rank(statistic) - 1) / static_cast<double>(mMaxima.size());
    if (mKind == PValues::Gumbel || (mKind == PValues::GumbelWhenSmall && rank(statistic) < 10))
        if (const double p = gumbel(statistic); !std::isnan(p))
            return p;
    return monteCarloP(statistic, mMaxima);
}

} // namespace clusterscope
