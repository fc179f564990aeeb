#include "methods/shared/network/line_network.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/network/joining.h"

#include <algorithm>

namespace clusterscope {

LineNetwork::LineNetwork(std::span<const Line> lines, const JoinRules& rules, const Progress& progress) {
    const JoinedLines joined = joinLines(lines, rules, progress);
    if (joined.segments.empty())
        refuse(rules.tolerance > 0 ? message("The network has no line with a length above the tolerance.")
                                   : message("The network has no line with a length."));
    mRepeatedSegments = joined.repeats;
    const RoadGraph drawn(joined.vertices.size(), joined.segments);

    constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    mSegments.resize(joined.segments.size(), {.link = none});
    std::vector<std::uint32_t> nodes(drawn.size(), none);
    std::uint32_t nodeCount = 0;
    const auto nodeAt = [&](std::uint32_t vertex) {
        return nodes[vertex] = nodes[vertex] == none ? nodeCount++ : nodes[vertex];
    };
    // Whatever works on a link visits all the points on it, so a long stream must not be one link.
    constexpr int mostSegments = 16;
    const auto follow = [&](std::uint32_t vertex, RoadGraph::Way way) {
        RoadGraph::Link link{nodeAt(vertex), 0, 0};
        for (int taken = 1;; ++taken) {
            const auto [from, to, length] = joined.segments[way.lane / 2];
            NetworkSegment& segment = mSegments[way.lane / 2];
            segment = {{joined.vertices[from], joined.vertices[to]},
                       joined.lineOfSegment[way.lane / 2],
                       static_cast<std::uint32_t>(mLinks.size()),
                       link.length,
                       link.length + length};
            link.length = segment.toOffset;
            if (way.lane % 2 == 1)
                std::swap(segment.fromOffset, segment.toOffset);
            mBounds.include(segment.from);
            mBounds.include(segment.to);
            const auto onward = drawn.waysFrom(way.to);
            if (onward.size() != 2 || nodes[way.to] != none || taken == mostSegments)
                break;
            way = onward[onward[0].lane / 2 == way.lane / 2 ? 1 : 0];
        }
        link.to = nodeAt(way.to);
        mLinks.push_back(link);
        mLengthTo.push_back(length() + link.length);
    };
    // Bends come second, for what is left of long lines and for rings without a junction.
    for (const bool atBends : {false, true})
        for (std::uint32_t vertex = 0; vertex < drawn.size(); ++vertex)
            for (const RoadGraph::Way way : drawn.waysFrom(vertex))
                if ((atBends || drawn.waysFrom(vertex).size() != 2) && mSegments[way.lane / 2].link == none)
                    follow(vertex, way);

    mGraph = RoadGraph(nodeCount, mLinks);
    std::vector<Graph::Link> pairs;
    for (const RoadGraph::Link& link : mLinks)
        pairs.push_back({link.from, link.to});
    mPieces = componentsOf(Graph(nodeCount, pairs));
}

std::vector<double> LineNetwork::pieceLengths() const {
    std::vector<double> lengths(mPieces.count);
    for (const RoadGraph::Link& link : mLinks)
        lengths[mPieces.componentOf[link.from]] += link.length;
    return lengths;
}

NetworkSpot LineNetwork::spotAlong(double share) const {
    const double along = share * length();
    const auto link = static_cast<std::uint32_t>(std::upper_bound(mLengthTo.begin(), mLengthTo.end() - 1, along) -
                                                 mLengthTo.begin() - 1);
    return {link, std::min(along - mLengthTo[link], mLinks[link].length)};
}

} // namespace clusterscope
