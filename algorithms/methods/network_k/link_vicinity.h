#pragma once

#include "methods/shared/network/line_network.h"

#include <algorithm>

namespace clusterscope {

/// The links that lie within reach of any place on one link, and how far their nodes are from such a place. Two
/// searches serve every point on that link, in every replicate. Each thread needs its own.
class LinkVicinity {
public:
    /// Its ends are numbered among the vicinity's nodes.
    struct Near : RoadGraph::Link {
        std::uint32_t index;
    };

    LinkVicinity(const LineNetwork& network, double reach);

    void moveToLink(std::uint32_t link);
    /// The first is the link itself.
    std::span<const Near> links() const { return mLinks; }

    void moveToOffset(double offset);
    /// The shortest path to an offset on one of links(). It is exact within reach, and beyond that too long.
    double distanceTo(std::uint32_t near, double offset) const {
        const Near& link = mLinks[near];
        const double around = std::min(mDistances[link.from] + offset, mDistances[link.to] + (link.length - offset));
        return near == 0 ? std::min(around, std::abs(offset - mOffset)) : around;
    }

    /// Call it after moveToOffset(), and before placesAt().
    void countPlaces();
    /// The places on the network at a distance that is within reach; at 0, the ways out.
    int placesAt(double distance) const {
        const double before = distance * (1 - 1e-9);
        const auto bin = static_cast<std::size_t>(before * mBinsPerUnit);
        int places = mBins[bin].places;
        for (std::uint32_t at = mBins[bin].last; at != 0; at = mChanges[at].previous)
            places += mChanges[at].distance <= before ? mChanges[at].by : 0;
        return std::max(places, 1);
    }

private:
    struct Node {
        std::uint32_t index;
        int ways;
        /// From the two ends of the link.
        double fromStart;
        double fromEnd;
    };

    /// The count of places changes at a node, and where two ways along a link meet.
    struct Change {
        double distance;
        int by;
        /// In its bin; 0 for none.
        std::uint32_t previous;
    };

    struct Bin {
        /// At its start.
        int places = 0;
        std::uint32_t last = 0;
    };

    void search(std::uint32_t from, double Node::*distance);
    std::uint32_t numberOf(std::uint32_t node);

    const LineNetwork& mNetwork;
    double mReach;
    ShortestPaths mPaths;
    /// For each node of the network, its number here plus 1, or 0.
    std::vector<std::uint32_t> mNumbers;
    std::vector<Node> mNodes;
    std::vector<Near> mLinks;

    double mOffset = 0;
    std::vector<double> mDistances;
    std::vector<Change> mChanges;
    std::vector<Bin> mBins;
    double mBinsPerUnit = 0;
};

} // namespace clusterscope
