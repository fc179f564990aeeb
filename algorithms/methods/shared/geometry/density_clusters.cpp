#include "methods/shared/geometry/density_clusters.h"

#include <algorithm>

namespace clusterscope {

void numberBySize(DensityClusters& clusters) {
    if (clusters.clusterOf.empty())
        return;
    std::vector<std::uint32_t> sizes(std::ranges::max(clusters.clusterOf) + 1);
    for (const std::uint32_t cluster : clusters.clusterOf)
        ++sizes[cluster];
    std::vector<std::uint32_t> order;
    for (std::uint32_t cluster = 1; cluster < sizes.size(); ++cluster)
        if (sizes[cluster] > 0)
            order.push_back(cluster);
    std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t cluster) { return sizes[cluster]; });
    std::vector<std::uint32_t> numbers(sizes.size());
    for (const std::uint32_t cluster : order) {
        clusters.sizes.push_back(sizes[cluster]);
        numbers[cluster] = static_cast<std::uint32_t>(clusters.sizes.size());
    }
    clusters.noiseCount = sizes[0];
    clusters.coreSizes.resize(order.size());
    for (std::size_t point = 0; point < clusters.clusterOf.size(); ++point) {
        clusters.clusterOf[point] = numbers[clusters.clusterOf[point]];
        if (clusters.roles[point] == PointRole::Core) {
            ++clusters.coreSizes[clusters.clusterOf[point] - 1];
            ++clusters.coreCount;
        }
    }
}

} // namespace clusterscope
