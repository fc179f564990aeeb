#include "methods/shared/graphs/graph.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/graphs/union_find.h"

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

Graph overPeriods(const Graph& areas, std::size_t periods) {
    checkLinkCount(static_cast<double>(areas.linkCount() + 2 * areas.size()) * static_cast<double>(periods),
                   message("Use fewer or longer periods."));
    const std::vector<Graph::Link> inSpace = areas.links();
    const auto size = static_cast<std::uint32_t>(areas.size());
    std::vector<Graph::Link> links;
    links.reserve((inSpace.size() + size) * periods);
    for (std::uint32_t period = 0; period < periods; ++period) {
        const std::uint32_t first = period * size;
        for (const auto [from, to] : inSpace)
            links.push_back({first + from, first + to});
        for (std::uint32_t cell = first; period > 0 && cell < first + size; ++cell)
            links.push_back({cell - size, cell});
    }
    return {size * periods, links};
}

GraphComponents componentsOf(const Graph& graph) {
    UnionFind sets(graph.size());
    for (std::uint32_t area = 0; area < graph.size(); ++area)
        for (const std::uint32_t other : graph.neighbours(area))
            if (other < area)
                sets.unite(area, other);
    GraphComponents components{std::vector<std::uint32_t>(graph.size())};
    for (std::uint32_t area = 0; area < graph.size(); ++area) {
        const std::uint32_t first = sets.find(area);
        components.componentOf[area] =
            first == area ? static_cast<std::uint32_t>(components.count++) : components.componentOf[first];
    }
    return components;
}

std::vector<std::uint32_t> islandsOf(const Graph& graph) {
    std::vector<std::uint32_t> islands;
    for (std::uint32_t area = 0; area < graph.size(); ++area)
        if (graph.neighbours(area).empty())
            islands.push_back(area);
    return islands;
}

void checkLinkCount(double links, const std::string& remedy) {
    if (links > static_cast<double>(limits::neighbourLinks))
        refuse(message("The areas would have more than the limit of %1 links between neighbours. %2",
                       limits::neighbourLinks, remedy));
}

} // namespace clusterscope
