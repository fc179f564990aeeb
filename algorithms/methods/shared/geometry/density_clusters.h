#pragma once

#include <cstdint>
#include <vector>

namespace clusterscope {

enum class PointRole : std::uint8_t { Noise, Border, Core };

struct DensityClusters {
    /// For each point: 1 for the largest cluster, 2 for the next, and 0 for noise.
    std::vector<std::uint32_t> clusterOf;
    std::vector<PointRole> roles;
    /// The points, and the core points, of cluster 1, 2 and so on.
    std::vector<std::int64_t> sizes;
    std::vector<std::int64_t> coreSizes;
    std::int64_t coreCount = 0;
    std::int64_t noiseCount = 0;
};

/// Takes clusters of which only the roles are known, and for each point any number that stands for its cluster. It
/// numbers them from the largest, equal ones in the order of the numbers they had, and counts them.
void numberBySize(DensityClusters& clusters);

} // namespace clusterscope
