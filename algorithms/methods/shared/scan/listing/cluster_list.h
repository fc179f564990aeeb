#pragma once

#include "methods/shared/scan/baseline.h"

#include <queue>

namespace clusterscope {

/// The chance of a maximum at least as large under the Gumbel distribution with the mean and variance of the
/// replicates' maxima (Abrams, Kleinman and Kulldorff 2010). Never zero; NaN when the maxima do not vary.
double gumbelP(double statistic, std::span<const double> maxima);

/// Turns the windows that a scan offers, best first and not overlapping, into tested clusters.
class ClusterList {
public:
    /// The counts and the baseline must outlive the list.
    ClusterList(const AreaCounts& counts, const ScanBaseline& baseline, const ScanSettings& settings,
                std::vector<double> maxima);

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
    std::size_t mListedAnyway;
    std::vector<bool> mCovered;
    ScanResult mResult;
};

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
