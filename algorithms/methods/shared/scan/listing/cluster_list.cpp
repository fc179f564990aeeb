#include "methods/shared/scan/listing/cluster_list.h"

#include <numbers>
#include <numeric>

namespace clusterscope {

double gumbelP(double statistic, std::span<const double> maxima) {
    const auto count = static_cast<double>(maxima.size());
    const double mean = std::accumulate(maxima.begin(), maxima.end(), 0.0) / count;
    double squares = 0;
    for (const double maximum : maxima)
        squares += (maximum - mean) * (maximum - mean);
    const double scale = std::sqrt(6 * squares / (count - 1)) / std::numbers::pi;
    if (!(scale > tieTolerance))
        return std::numeric_limits<double>::quiet_NaN();
    const double mode = mean - std::numbers::egamma * scale;
    return std::max(-std::expm1(-std::exp((mode - statistic) / scale)), 1e-300);
}

ClusterList::ClusterList(const AreaCounts& counts, const ScanBaseline& baseline, const ScanSettings& settings,
                         std::vector<double> maxima)
    : mCounts(counts), mBaseline(baseline), mAlpha(settings.simulation.alpha),
      mListedAnyway(settings.listing.listedAnyway), mCovered(counts.areas) {
    mResult.maxima = std::move(maxima);
}

bool ClusterList::wants(double statistic) const {
    if (statistic <= tieTolerance)
        return false;
    const double p = monteCarloP(statistic, mResult.maxima);
    return mResult.clusters.empty() || p <= mAlpha || (mResult.clusters.size() < mListedAnyway && p != 1);
}

ScanCluster& ClusterList::add(std::vector<std::uint32_t> cells, double statistic) {
    ScanCluster& cluster = mResult.clusters.emplace_back();
    std::ranges::sort(cells);
    for (const std::uint32_t cell : cells) {
        cluster.cases += mCounts.cases[cell];
        cluster.expected += mBaseline.expected[cell];
        cluster.population +=
            mCounts.population.empty() ? std::numeric_limits<double>::quiet_NaN() : mCounts.population[cell];
        mCovered[mCounts.areaOf(cell)] = true;
    }
    cluster.cells = std::move(cells);

    const double total = mBaseline.likelihood.totalCases();
    const double riskOutside = std::max(total - cluster.cases, 0.0) / (total - cluster.expected);
    cluster.relativeRisk =
        riskOutside > 0 ? cluster.cases / cluster.expected / riskOutside : std::numeric_limits<double>::infinity();
    cluster.llr = mBaseline.likelihood(cluster.cases, cluster.expected);
    cluster.statistic = statistic;
    cluster.rank = monteCarloRank(statistic, mResult.maxima);
    cluster.pValue = monteCarloP(statistic, mResult.maxima);
    cluster.gumbelPValue = gumbelP(statistic, mResult.maxima);
    if (cluster.pValue <= mAlpha)
        ++mResult.significant;
    return cluster;
}

} // namespace clusterscope
