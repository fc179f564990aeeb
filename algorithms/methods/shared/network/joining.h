#pragma once

#include "methods/shared/network/line_network.h"

namespace clusterscope {

/// Segments between numbered vertices. None is repeated, and all have a length.
struct JoinedLines {
    std::vector<Point> vertices;
    /// In the order of the lines, and along each.
    std::vector<RoadGraph::Link> segments;
    std::vector<std::uint32_t> lineOfSegment;
    std::size_t repeats = 0;
};

/// Things in this box that are closer than this touch, and differ only by rounding.
inline double touchingDistance(const Box& bounds) {
    return 1e-14 * std::max({-bounds.xMin, bounds.xMax, -bounds.yMin, bounds.yMax});
}

JoinedLines joinLines(std::span<const Line> lines, const JoinRules& rules, const Progress& progress);

} // namespace clusterscope
