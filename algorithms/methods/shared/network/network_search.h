#pragma once

#include "methods/shared/indexes/box_index.h"
#include "methods/shared/network/line_network.h"

#include <optional>

namespace clusterscope {

struct SnappedPoint {
    NetworkSpot spot;
    Point place;
    double moved = 0;
};

/// Where lines look joined on a map, but are not.
struct NetworkGaps {
    /// Places where segments cross without a vertex.
    std::vector<Point> bridges;

    /// A dead end close to a line that it does not lead to.
    struct NearMiss {
        Point place;
        /// To the nearest vertex of that line if one is close, or else to the line itself.
        double gap = 0;
        bool isAtVertex = false;
    };
    std::vector<NearMiss> nearMisses;
    std::size_t deadEnds = 0;
};

/// Searches among the segments of a network, which must outlive it.
class NetworkSearch {
public:
    explicit NetworkSearch(const LineNetwork& network);

    /// The nearest place to each point; of equally near ones, that on the first line.
    std::vector<SnappedPoint> snap(std::span<const Point> points, const Progress& progress = {}) const;

    /// Close is within a fiftieth of the mean length of the links.
    NetworkGaps gaps(const Progress& progress = {}) const;

private:
    std::optional<NetworkGaps::NearMiss> nearMissOf(Point end, std::uint32_t node, std::vector<std::uint32_t>& near,
                                                    ShortestPaths& paths) const;

    void addGaps(std::span<const std::uint32_t> indices, NetworkGaps& gaps) const;

    const LineNetwork& mNetwork;
    BoxIndex mIndex;
};

/// A graph whose first nodes are these spots.
RoadGraph graphThrough(const LineNetwork& network, std::span<const NetworkSpot> spots);

} // namespace clusterscope
