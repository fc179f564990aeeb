#pragma once

#include "methods/echelon/echelon.h"
#include "methods/shared/graphs/graph.h"
#include "methods/shared/simulation/random.h"

#include <set>

namespace clusterscope::test {

struct Surface {
    std::vector<double> values;
    Graph graph;
};

/// A random graph, often disconnected, whose values have many ties and some gaps.
Surface randomSurface(Random& random, std::uint32_t maxCells);
Graph meshGraph(std::uint32_t columns, std::uint32_t rows, bool diagonals);

/// A tree without its numbering: the cells of each echelon, with those of its parent.
using CellSet = std::set<std::uint32_t>;
using Hierarchy = std::set<std::pair<CellSet, CellSet>>;
Hierarchy hierarchyOf(const EchelonTree& tree);

/// The definition, followed word for word: finds the connected pieces anew at every level.
Hierarchy levelSetHierarchy(const Surface& surface);
/// The definition of limbs, from lists of paths.
std::vector<std::uint32_t> plainCycles(const EchelonTree& tree);

} // namespace clusterscope::test
