#include "methods/shared/graphs/road_graph.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace clusterscope {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();

} // namespace

RoadGraph::RoadGraph(std::size_t size, std::span<const Link> links) : mStart(size + 1), mWays(2 * links.size()) {
    for (const Link& link : links) {
        ++mStart[link.from];
        ++mStart[link.to];
    }
    std::partial_sum(mStart.begin(), mStart.end(), mStart.begin());
    for (std::uint32_t lane = 0; const Link& link : links) {
        mWays[--mStart[link.from]] = {link.to, lane++, link.length};
        mWays[--mStart[link.to]] = {link.from, lane++, link.length};
    }
}

void ShortestPaths::start(const RoadGraph& graph, std::uint32_t node) {
    mGraph = &graph;
    for (const std::uint32_t touched : mTouched)
        mDistances[touched] = unreached;
    mDistances.resize(graph.size(), unreached);
    mTouched.clear();
    mHeap.clear();
    offer(node, 0);
}

const ShortestPaths::Reached* ShortestPaths::next() {
    while (!mHeap.empty()) {
        std::ranges::pop_heap(mHeap, std::greater());
        mLatest = mHeap.back();
        mHeap.pop_back();
        if (mLatest.distance > mDistances[mLatest.node])
            continue;
        for (const RoadGraph::Way way : mGraph->waysFrom(mLatest.node))
            offer(way.to, mLatest.distance + way.length);
        return &mLatest;
    }
    return nullptr;
}

void ShortestPaths::offer(std::uint32_t node, double distance) {
    if (distance >= mDistances[node])
        return;
    if (mDistances[node] == unreached)
        mTouched.push_back(node);
    mDistances[node] = distance;
    mHeap.push_back({distance, node});
    std::ranges::push_heap(mHeap, std::greater());
}

} // namespace clusterscope
