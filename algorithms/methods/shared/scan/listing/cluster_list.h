#pragma once

#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/listing/p_values.h"

#include <queue>

namespace clusterscope {

/// What the data have in these cells, untested. `run` is the time that they are compared with the map over.
ScanCluster clusterOf(std::vector<std::uint32_t> cells, PeriodRun run, const AreaCounts& counts,
                      const ScanBaseline& baseline);

/// Turns the windows that a scan offers, best first, into tested clusters.
class ClusterList {
public:
    /// The arguments must outlive the list.
    ClusterList(const AreaCounts& counts, const ScanBaseline& baseline, const ScanSettings& settings,
                const ScanTest& test);

    /// Whether a window with this statistic would be listed next. If not, no later one would.
    bool wants(double statistic) const;
    /// Adds a cluster of these cells. `run` is given for a cylinder, and is the periods that it spans.
    ScanCluster& add(std::vector<std::uint32_t> cells, double statistic, std::optional<PeriodRun> run = {});
    std::vector<ScanCluster> take() { return std::move(mClusters); }

private:
    const AreaCounts& mCounts;
    const ScanBaseline& mBaseline;
    const ScanSettings& mSettings;
    const ScanTest& mTest;
    std::vector<ScanCluster> mClusters;
};

ScanResult scanResultOf(std::vector<ScanCluster> clusters, std::vector<double> maxima, double alpha);

/// Lists clusters from each centre's best window. A Window has a `statistic`, and the better of two is the greater.
/// addIfFree(window) adds it unless it overlaps a listed cluster, and says which; bestOfTheRest(window) is the best
/// about the same centre that does not. That can only be worse, so it is sought only when its centre comes to the top.
template <typename Window, typename AddIfFree, typename BestOfTheRest>
void listBestFirst(std::vector<Window> bests, const ClusterList& list, Secondaries rule, const Progress& progress,
                   const AddIfFree& addIfFree, const BestOfTheRest& bestOfTheRest) {
    for (std::priority_queue<Window> queue({}, std::move(bests));
         !queue.empty() && list.wants(queue.top().statistic);) {
        progress.check();
        const Window best = queue.top();
        queue.pop();
        if (!addIfFree(best) && rule == Secondaries::BestOfTheRest)
            queue.push(bestOfTheRest(best));
    }
}

} // namespace clusterscope
