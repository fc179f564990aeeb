#include "io/formats/neighbours/neighbour_list.h"

#include "io/wording/messages.h"

#include <algorithm>

namespace clusterscope {

NeighbourList symmetricNeighbours(std::vector<ListedArea> areas) {
    NeighbourList list;
    std::vector<Graph::Link> links;
    for (std::uint32_t index = 0; index < areas.size(); ++index) {
        list.ids.push_back(std::move(areas[index].id));
        for (const std::uint32_t other : areas[index].neighbours)
            if (other != index)
                links.push_back({index, other});
    }
    std::ranges::sort(links);
    links.erase(std::unique(links.begin(), links.end()), links.end());
    list.graph = Graph(areas.size(), links);
    list.oneWayLinks = list.graph.linkCount() - links.size();
    return list;
}

NeighbourList mutualNeighbours(std::vector<ListedArea> areas, const QString& label) {
    for (ListedArea& area : areas)
        std::ranges::sort(area.neighbours);
    for (std::uint32_t index = 0; index < areas.size(); ++index) {
        const ListedArea& area = areas[index];
        for (const std::uint32_t other : area.neighbours)
            if (!std::ranges::binary_search(areas[other].neighbours, index))
                refuse(tr("%1, line %2: %3 lists %4 as a neighbour, but that area (line %5) does not list it in "
                          "return. Add the link there, or remove it here.",
                          label, area.line, inQuotes(area.id), inQuotes(areas[other].id), areas[other].line));
    }
    return symmetricNeighbours(std::move(areas));
}

} // namespace clusterscope
