#pragma once

#include "methods/shared/network/network_search.h"

namespace clusterscope::test {

/// The nearest spot to each point.
inline std::vector<NetworkSpot> spotsOf(const LineNetwork& network, std::span<const Point> points) {
    std::vector<NetworkSpot> spots(points.size());
    std::ranges::transform(NetworkSearch(network).snap(points), spots.begin(), &SnappedPoint::spot);
    return spots;
}

} // namespace clusterscope::test
