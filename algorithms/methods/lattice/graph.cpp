#include "methods/lattice/graph.h"

#include <algorithm>
#include <numeric>

namespace clusterscope {

Graph::Graph(std::size_t size, std::span<const Link> links) : mStart(size + 1, 0) {
    std::vector<std::size_t> end(size, 0);
    for (const auto [from, to] : links) {
        ++end[from];
        ++end[to];
    }
    std::exclusive_scan(end.begin(), end.end(), end.begin(), std::size_t{0});
    std::vector<std::uint32_t> listed(2 * links.size());
    for (const auto [from, to] : links) {
        listed[end[from]++] = to;
        listed[end[to]++] = from;
    }

    mNeighbours.reserve(listed.size());
    for (std::size_t area = 0; area < size; ++area) {
        const std::span<std::uint32_t> own(listed.data() + (area > 0 ? end[area - 1] : 0), listed.data() + end[area]);
        std::sort(own.begin(), own.end());
        std::remove_copy(own.begin(), std::unique(own.begin(), own.end()), std::back_inserter(mNeighbours), area);
        mStart[area + 1] = mNeighbours.size();
    }
}

std::vector<Graph::Link> Graph::links() const {
    std::vector<Link> links;
    links.reserve(linkCount() / 2);
    for (std::uint32_t area = 0; area < size(); ++area)
        for (const std::uint32_t other : neighbours(area))
            if (area < other)
                links.push_back({area, other});
    return links;
}

} // namespace clusterscope
