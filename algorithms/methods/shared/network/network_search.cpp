#include "methods/shared/network/network_search.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/indexes/segment_index.h"
#include "methods/shared/sorting/morton.h"

#include <numeric>
#include <utility>

namespace clusterscope {

NetworkSearch::NetworkSearch(const LineNetwork& network)
    : mNetwork(network), mIndex(indexOfSegments(network.segments())) {}

std::vector<SnappedPoint> NetworkSearch::snap(std::span<const Point> points, const Progress& progress) const {
    const auto segments = mNetwork.segments();
    std::vector<Point> starts(segments.size());
    std::ranges::transform(segments, starts.begin(), &Segment::from);
    const PointIndex vertices(starts);
    std::vector<SnappedPoint> snapped(points.size(), {.moved = std::numeric_limits<double>::infinity()});
    const auto order = mortonOrder(points);
    parallelBlocks(points.size(), 256, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<PointIndex::Match> nearest;
        std::vector<std::uint32_t> near;
        for (const std::uint32_t i : std::span(order).subspan(begin, end - begin)) {
            // The nearest segment is no farther than the nearest vertex.
            const Point at = points[i];
            vertices.nearest(at, 1, nearest);
            mIndex.meeting(boundsOf(Segment{at, at}).grown(std::sqrt(nearest.front().squaredDistance) * (1 + 1e-9)),
                           near);
            near.push_back(nearest.front().index);
            std::ranges::sort(near);
            for (const std::uint32_t candidate : near) {
                const double share = shareNearest(at, segments[candidate]);
                const Point place = segments[candidate].placeAt(share);
                if (const double moved = distance(at, place); moved < snapped[i].moved)
                    snapped[i] = {segments[candidate].spotAt(share), place, moved};
            }
        }
    });
    return snapped;
}

std::optional<NetworkGaps::NearMiss>
NetworkSearch::nearMissOf(Point end, std::uint32_t node, std::vector<std::uint32_t>& near, ShortestPaths& paths) const {
    const double reach = mNetwork.length() / static_cast<double>(mNetwork.links().size()) / 50;
    mIndex.meeting(boundsOf(Segment{end, end}).grown(reach), near);
    const double detour = 5 * reach;
    paths.start(mNetwork.graph(), node);
    for (const ShortestPaths::Reached* reached = paths.next(); reached != nullptr && reached->distance < detour;)
        reached = paths.next();
    double toLine = std::numeric_limits<double>::infinity();
    double toVertex = toLine;
    for (const std::uint32_t index : near) {
        const NetworkSegment& segment = mNetwork.segments()[index];
        const RoadGraph::Link& link = mNetwork.links()[segment.link];
        const double offset = segment.spotAt(shareNearest(end, segment)).offset;
        if (std::min(paths.distanceTo(link.from) + offset, paths.distanceTo(link.to) + link.length - offset) < detour)
            continue;
        toLine = std::min(toLine, std::sqrt(squaredDistance(end, segment)));
        toVertex = std::min({toVertex, distance(end, segment.from), distance(end, segment.to)});
    }
    if (toLine > reach)
        return std::nullopt;
    return NetworkGaps::NearMiss{end, toVertex <= reach ? toVertex : toLine, toVertex <= reach};
}

void NetworkSearch::addGaps(std::span<const std::uint32_t> indices, NetworkGaps& gaps) const {
    const auto segments = mNetwork.segments();
    const auto isInner = [](std::optional<double> share) { return share && *share > 1e-9 && *share < 1 - 1e-9; };
    std::vector<std::uint32_t> near;
    ShortestPaths paths;
    for (const std::uint32_t index : indices) {
        const NetworkSegment& one = segments[index];
        mIndex.meeting(mIndex[index], near);
        for (const std::uint32_t other : near)
            if (other > index && isInner(shareOfCrossing(one, segments[other])) &&
                isInner(shareOfCrossing(segments[other], one)))
                gaps.bridges.push_back(one.placeAt(shareOfCrossing(one, segments[other]).value_or(0)));
        const RoadGraph::Link& link = mNetwork.links()[one.link];
        for (const auto& [end, offset] : {std::pair{one.from, one.fromOffset}, {one.to, one.toOffset}}) {
            const std::uint32_t node = offset == 0 ? link.from : link.to;
            if ((offset != 0 && offset != link.length) || mNetwork.graph().waysFrom(node).size() != 1)
                continue;
            ++gaps.deadEnds;
            if (const auto miss = nearMissOf(end, node, near, paths))
                gaps.nearMisses.push_back(*miss);
        }
    }
}

NetworkGaps NetworkSearch::gaps(const Progress& progress) const {
    const auto segments = mNetwork.segments();
    const SortedKeys byLink =
        sortItems(segments.size(), mNetwork.links().size(), {}, [&](std::size_t i) { return segments[i].link; });
    constexpr std::size_t blockSize = 16'384;
    std::vector<NetworkGaps> blocks(segments.size() / blockSize + 1);
    parallelBlocks(segments.size(), blockSize, progress, [&](std::size_t begin, std::size_t end) {
        addGaps(std::span(byLink.order).subspan(begin, end - begin), blocks[begin / blockSize]);
    });
    NetworkGaps gaps;
    for (const NetworkGaps& block : blocks) {
        gaps.bridges.insert(gaps.bridges.end(), block.bridges.begin(), block.bridges.end());
        gaps.nearMisses.insert(gaps.nearMisses.end(), block.nearMisses.begin(), block.nearMisses.end());
        gaps.deadEnds += block.deadEnds;
    }
    return gaps;
}

RoadGraph graphThrough(const LineNetwork& network, std::span<const NetworkSpot> spots) {
    std::vector<std::uint32_t> order(spots.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t spot) { return spots[spot]; });
    const auto count = static_cast<std::uint32_t>(spots.size());
    std::vector<RoadGraph::Link> links;
    auto stop = order.begin();
    for (std::uint32_t index = 0; const RoadGraph::Link& link : network.links()) {
        std::uint32_t from = count + link.from;
        double done = 0;
        for (; stop != order.end() && spots[*stop].link == index; ++stop) {
            const double offset = spots[*stop].offset;
            links.push_back({std::exchange(from, *stop), *stop, offset - std::exchange(done, offset)});
        }
        links.push_back({from, count + link.to, link.length - done});
        ++index;
    }
    return {count + network.graph().size(), links};
}

} // namespace clusterscope
