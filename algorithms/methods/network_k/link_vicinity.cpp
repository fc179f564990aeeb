#include "methods/network_k/link_vicinity.h"

namespace clusterscope {

LinkVicinity::LinkVicinity(const LineNetwork& network, double reach)
    : mNetwork(network), mReach(reach), mNumbers(network.graph().size()) {}

std::uint32_t LinkVicinity::numberOf(std::uint32_t node) {
    if (mNumbers[node] == 0) {
        constexpr double far = std::numeric_limits<double>::infinity();
        mNodes.push_back({node, static_cast<int>(mNetwork.graph().waysFrom(node).size()), far, far});
        mNumbers[node] = static_cast<std::uint32_t>(mNodes.size());
    }
    return mNumbers[node] - 1;
}

void LinkVicinity::search(std::uint32_t from, double Node::*distance) {
    mPaths.start(mNetwork.graph(), from);
    for (const auto* reached = mPaths.next(); reached != nullptr && reached->distance <= mReach;
         reached = mPaths.next()) {
        const std::uint32_t number = numberOf(reached->node);
        mNodes[number].*distance = reached->distance;
    }
}

void LinkVicinity::moveToLink(std::uint32_t link) {
    for (const Node& node : mNodes)
        mNumbers[node.index] = 0;
    mNodes.clear();
    const auto near = [&](std::uint32_t index) {
        const auto [from, to, length] = mNetwork.links()[index];
        return Near{{numberOf(from), numberOf(to), length}, index};
    };
    search(mNetwork.links()[link].from, &Node::fromStart);
    search(mNetwork.links()[link].to, &Node::fromEnd);
    mLinks = {near(link)};
    const std::size_t reached = mNodes.size();
    for (std::size_t node = 0; node < reached; ++node)
        for (const RoadGraph::Way way : mNetwork.graph().waysFrom(mNodes[node].index))
            if (way.lane / 2 != link && (way.lane % 2 == 0 || numberOf(way.to) >= reached))
                mLinks.push_back(near(way.lane / 2));
    mDistances.resize(mNodes.size());
    mChanges.resize(mNodes.size() + mLinks.size() + 4);
    mBins.resize(mNodes.size() + 3);
    mBinsPerUnit = static_cast<double>(mNodes.size()) / mReach;
}

void LinkVicinity::moveToOffset(double offset) {
    mOffset = offset;
    const double rest = mLinks.front().length - offset;
    for (std::size_t node = 0; node < mNodes.size(); ++node)
        mDistances[node] = std::min(offset + mNodes[node].fromStart, rest + mNodes[node].fromEnd);
}

void LinkVicinity::countPlaces() {
    std::ranges::fill(mBins, Bin());
    // What lies beyond reach goes to a bin that is never read, which is faster than a branch.
    const auto beyond = static_cast<double>(mBins.size() - 2);
    std::uint32_t count = 0;
    const auto change = [&](double distance, int by) {
        const auto bin = static_cast<std::size_t>(static_cast<int>(std::min(distance * mBinsPerUnit, beyond)));
        mChanges[++count] = {distance, by, mBins[bin].last};
        mBins[bin].last = count;
        mBins[bin + 1].places += by;
    };
    const Near& own = mLinks.front();
    change(0, 2);
    change((mDistances[own.from] + mOffset) / 2, -2);
    change((mDistances[own.to] + (own.length - mOffset)) / 2, -2);
    for (std::size_t node = 0; node < mNodes.size(); ++node)
        change(mDistances[node], mNodes[node].ways);
    for (const Near& link : links().subspan(1))
        change((mDistances[link.from] + mDistances[link.to] + link.length) / 2, -2);
    for (std::size_t bin = 1; bin < mBins.size(); ++bin)
        mBins[bin].places += mBins[bin - 1].places;
}

} // namespace clusterscope
