#include "methods/neighbours/neighbours.h"

#include "methods/neighbours/boundaries.h"
#include "methods/neighbours/link_collector.h"
#include "methods/shared/control/message.h"

namespace clusterscope {

Graph withIslandsLinked(const Graph& graph, std::span<const MultiPolygon> areas, const Progress& progress) {
    const std::vector<std::uint32_t> islands = islandsOf(graph);
    if (islands.empty())
        return graph;
    const Boundaries boundaries(areas);
    const auto linkToNearest = [&](std::uint32_t island, std::vector<Graph::Link>& links) {
        for (const std::uint32_t other : boundaries.nearestAreas(islands[island]))
            links.push_back({islands[island], other});
    };
    std::vector<Graph::Link> links =
        collectLinks(islands.size(), message("Do not link islands."), progress, linkToNearest);
    const std::vector<Graph::Link> known = graph.links();
    links.insert(links.end(), known.begin(), known.end());
    return {graph.size(), links};
}

Graph withIslandsLinked(const Graph& graph, std::span<const std::vector<Line>> features, const Progress& progress) {
    return withIslandsLinked(graph, linesAsBoundaries(features), progress);
}

Graph withIslandsLinked(const Graph& graph, std::span<const Point> points, const Progress& progress) {
    std::vector<MultiPolygon> dots(points.size());
    for (std::size_t index = 0; index < points.size(); ++index)
        if (std::isfinite(points[index].x) && std::isfinite(points[index].y))
            dots[index] = {Polygon{Ring{points[index], points[index]}}};
    return withIslandsLinked(graph, dots, progress);
}

} // namespace clusterscope
