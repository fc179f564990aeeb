#include "io/formats/neighbours/neighbour_list.h"

#include "io/wording/messages.h"

#include <algorithm>

namespace clusterscope {

NeighbourList mutualNeighbours(std::vector<ListedArea> areas, const QString& label) {
    for (ListedArea& area : areas)
        std::ranges::sort(area.neighbours);
    NeighbourList list;
    std::vector<Graph::Link> links;
    for (std::uint32_t index = 0; index < areas.size(); ++index) {
        const ListedArea& area = areas[index];
        list.ids.push_back(area.id);
        for (const std::uint32_t other : area.neighbours) {
            if (!std::ranges::binary_search(areas[other].neighbours, index))
                refuse(label, ", line ", area.line, ": ", inQuotes(area.id), " lists ", inQuotes(areas[other].id),
                       " as a neighbour, but that area (line ", areas[other].line,
                       ") does not list it in return. Add the link there, or remove it here.");
            if (index < other)
                links.push_back({index, other});
        }
    }
    list.graph = Graph(areas.size(), links);
    return list;
}

} // namespace clusterscope
