#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"
#include "methods/shared/graphs/road_graph.h"

#include <span>
#include <vector>

namespace clusterscope {

/// Where lines join. They always do at a vertex that they share, to within the rounding of its coordinates.
struct JoinRules {
    /// Vertices this close are one. None moves by more than twice this, however many lie in a row.
    double tolerance = 0;
    /// Whether they also join where they cross, and where one ends within the tolerance of another. Otherwise a
    /// crossing is a bridge.
    bool splitsCrossings = false;
};

/// A place on a network. Its offset is exactly 0, or the link's length, at a node.
struct NetworkSpot {
    std::uint32_t link = 0;
    double offset = 0;

    friend auto operator<=>(const NetworkSpot&, const NetworkSpot&) = default;
};

/// A straight part of a link, in the direction of the line that it came from.
struct NetworkSegment : Segment {
    std::uint32_t line = 0;
    std::uint32_t link = 0;
    /// Where its ends are on the link.
    double fromOffset = 0;
    double toOffset = 0;

    double length() const { return distance(from, to); }
    Point placeAt(double share) const { return share < 1 ? from + (to - from) * share : to; }
    NetworkSpot spotAt(double share) const { return {link, std::lerp(fromOffset, toOffset, share)}; }
};

/// Lines without direction, as a graph. Its links run between junctions and dead ends, and long ones are cut at a
/// bend. A segment that is drawn twice counts once.
class LineNetwork {
public:
    /// Refuses lines without any length.
    LineNetwork(std::span<const Line> lines, const JoinRules& rules, const Progress& progress = {});

    const RoadGraph& graph() const { return mGraph; }
    std::span<const RoadGraph::Link> links() const { return mLinks; }
    /// In the order of the lines, and along each.
    std::span<const NetworkSegment> segments() const { return mSegments; }
    double length() const { return mLengthTo.back(); }
    const Box& bounds() const { return mBounds; }
    std::size_t repeatedSegments() const { return mRepeatedSegments; }

    /// The connected pieces are numbered from 0.
    std::uint32_t pieceOf(NetworkSpot spot) const { return mPieces.componentOf[mLinks[spot.link].from]; }
    std::vector<double> pieceLengths() const;

    /// That share of the way along all the links in turn. Uniform shares give spots that are uniform by length.
    NetworkSpot spotAlong(double share) const;

private:
    std::vector<NetworkSegment> mSegments;
    std::vector<RoadGraph::Link> mLinks;
    /// The length of the links before each, and of all.
    std::vector<double> mLengthTo{0};
    RoadGraph mGraph;
    GraphComponents mPieces;
    Box mBounds;
    std::size_t mRepeatedSegments = 0;
};

} // namespace clusterscope
