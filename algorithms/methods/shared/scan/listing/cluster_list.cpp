#include "methods/shared/scan/listing/cluster_list.h"

namespace clusterscope {
namespace {

void describeByEvidence(ScanCluster& cluster, PeriodRun run, const ScanBaseline& baseline) {
    const Evidence& evidence = *baseline.evidence;
    const std::vector<double> sums = evidence.sumsOver(cluster.cells);
    const Evidence::Departure departure = evidence.departure(sums.data(), run, baseline.likelihood.direction());
    cluster.llr = departure.ratio;
    cluster.side = departure.side;
    cluster.parts = evidence.describe(sums.data(), run, departure.side);
    cluster.cases = cluster.expected = 0;
    for (const WindowPart& part : cluster.parts) {
        cluster.cases += part.contributes ? part.cases : 0;
        cluster.expected += part.contributes ? part.expected : 0;
    }
    cluster.relativeRisk =
        cluster.parts.size() == 1 ? cluster.parts.front().relativeRisk : std::numeric_limits<double>::quiet_NaN();
}

} // namespace

ScanCluster clusterOf(std::vector<std::uint32_t> cells, PeriodRun run, const AreaCounts& counts,
                      const ScanBaseline& baseline) {
    ScanCluster cluster{std::move(cells)};
    std::ranges::sort(cluster.cells);
    for (const std::uint32_t cell : cluster.cells) {
        cluster.cases += counts.cases[cell];
        cluster.expected += baseline.expected[cell];
        cluster.population +=
            counts.population.empty() ? std::numeric_limits<double>::quiet_NaN() : counts.population[cell];
    }
    if (baseline.evidence) {
        describeByEvidence(cluster, run, baseline);
        return cluster;
    }
    const ScanLikelihood likelihood = baseline.during(run);
    cluster.relativeRisk = relativeRisk(cluster.cases, cluster.expected, likelihood.totalCases());
    cluster.llr = likelihood(cluster.cases, cluster.expected);
    cluster.side = cluster.cases > cluster.expected ? ScanDirection::High : ScanDirection::Low;
    return cluster;
}

ClusterList::ClusterList(const AreaCounts& counts, const ScanBaseline& baseline, const ScanSettings& settings,
                         const ScanTest& test)
    : mCounts(counts), mBaseline(baseline), mSettings(settings), mTest(test) {}

bool ClusterList::wants(double statistic) const {
    if (statistic <= tieTolerance || mClusters.empty())
        return statistic > tieTolerance;
    const bool hasRoom = mClusters.size() < mSettings.listing.listedAnyway &&
                         (mTest.maxima().empty() || mTest.rank(statistic) <= mTest.maxima().size());
    if (mSettings.listing.asSaTScan)
        return hasRoom && statistic >= 0.001;
    return hasRoom || mTest.p(statistic) <= mSettings.simulation.alpha;
}

ScanCluster& ClusterList::add(std::vector<std::uint32_t> cells, double statistic, std::optional<PeriodRun> run) {
    ScanCluster& cluster = mClusters.emplace_back(
        clusterOf(std::move(cells), run.value_or(PeriodRun{0, mCounts.periods - 1}), mCounts, mBaseline));
    mTest.judge(cluster, statistic);
    return cluster;
}

ScanResult scanResultOf(std::vector<ScanCluster> clusters, std::vector<double> maxima, double alpha) {
    const auto significant =
        std::ranges::find_if_not(clusters, [&](const ScanCluster& one) { return one.pValue <= alpha; }) -
        clusters.begin();
    return {std::move(clusters), static_cast<std::size_t>(significant), std::move(maxima)};
}

} // namespace clusterscope
