#pragma once

#include "io/layers/geometry_reader.h"
#include "methods/shared/graphs/graph.h"

namespace clusterscope {

/// How neighbours are found on the map. Distances are in working units.
struct NeighbourRule {
    enum class Kind { Queen, Rook, Distance, Nearest, Delaunay };

    Kind kind = Kind::Queen;
    double tolerance = 0;
    /// If not given, the least that leaves no area alone.
    std::optional<double> distance;
    std::size_t count = 4;
};

/// The neighbours among some rows of a layer. Area i of the graph is row rows[i].
Graph neighboursOnMap(const AreaSet& places, std::span<const std::uint32_t> rows, const NeighbourRule& rule, Log& log,
                      const Progress& progress);

/// The same areas' graph with each island linked to the nearest area.
Graph withIslandsLinked(const Graph& graph, const AreaSet& places, std::span<const std::uint32_t> rows,
                        const Progress& progress);

} // namespace clusterscope
