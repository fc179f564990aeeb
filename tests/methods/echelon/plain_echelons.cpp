#include "tests/methods/echelon/plain_echelons.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterscope::test {
namespace {

CellSet pieceAbove(const Surface& surface, std::uint32_t seed, double level) {
    CellSet piece{seed};
    for (std::vector<std::uint32_t> open{seed}; !open.empty();) {
        const std::uint32_t cell = open.back();
        open.pop_back();
        for (const std::uint32_t other : surface.graph.neighbours(cell))
            if (surface.values[other] >= level && piece.insert(other).second)
                open.push_back(other);
    }
    return piece;
}

Hierarchy hierarchyFrom(const std::vector<CellSet>& cells, const std::vector<std::uint32_t>& parents) {
    Hierarchy hierarchy;
    for (std::size_t index = 0; index < cells.size(); ++index)
        hierarchy.emplace(cells[index], parents[index] == noEchelon ? CellSet{} : cells[parents[index]]);
    return hierarchy;
}

std::set<std::uint32_t> plainLimb(const EchelonTree& tree, std::uint32_t base) {
    if (tree.echelons[base].isPeak())
        return {base};
    std::map<std::size_t, std::vector<std::vector<std::uint32_t>>> pathsByLength;
    for (auto end = static_cast<std::uint32_t>(tree.peakCount()); end < tree.size(); ++end) {
        std::vector<std::uint32_t> path{end};
        while (path.back() != base && !tree.echelons[path.back()].isRoot())
            path.push_back(tree.echelons[path.back()].parent);
        if (path.back() == base)
            pathsByLength[path.size()].push_back(path);
    }
    const auto& longest = pathsByLength.rbegin()->second;
    std::set<std::uint32_t> seen;
    std::set<std::uint32_t> limb;
    for (const auto& path : longest)
        for (const std::uint32_t echelon : path)
            if (!seen.insert(echelon).second || longest.size() == 1)
                limb.insert(echelon);
    return limb;
}

} // namespace

Surface randomSurface(Random& random, std::uint32_t maxCells) {
    const std::uint32_t size = 1 + random.below(maxCells);
    const std::uint32_t levels = 1 + random.below(random.below(3) == 0 ? 4 * size : 8);
    std::vector<double> values(size);
    for (double& value : values)
        value = random.below(20) == 0 ? std::nan("") : random.below(levels) - 2.0;
    std::vector<Graph::Link> links;
    for (std::uint32_t cell = 1; cell < size; ++cell)
        if (random.below(15) > 0)
            links.push_back({cell, cell - 1 - random.below(std::min(cell, 3U))});
    for (std::uint32_t extra = random.below(size); extra > 0; --extra)
        links.push_back({random.below(size), random.below(size)});
    return {values, Graph(size, links)};
}

Graph meshGraph(std::uint32_t columns, std::uint32_t rows, bool diagonals) {
    std::vector<Graph::Link> links;
    for (std::uint32_t cell = 0; cell < columns * rows; ++cell) {
        const bool hasRight = cell % columns + 1 < columns;
        const bool hasBelow = cell / columns + 1 < rows;
        if (hasRight)
            links.push_back({cell, cell + 1});
        if (hasBelow)
            links.push_back({cell, cell + columns});
        if (diagonals && hasRight && hasBelow)
            links.insert(links.end(), {{cell, cell + columns + 1}, {cell + 1, cell + columns}});
    }
    return {std::size_t{columns} * rows, links};
}

Hierarchy hierarchyOf(const EchelonTree& tree) {
    const EchelonLists members = cellsOf(tree);
    std::vector<CellSet> cells;
    std::vector<std::uint32_t> parents;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        cells.emplace_back(members[index].begin(), members[index].end());
        parents.push_back(tree.echelons[index].parent);
    }
    return hierarchyFrom(cells, parents);
}

Hierarchy levelSetHierarchy(const Surface& surface) {
    std::multimap<double, std::uint32_t, std::greater<>> fromHighest;
    for (std::uint32_t cell = 0; cell < surface.values.size(); ++cell)
        if (!std::isnan(surface.values[cell]))
            fromHighest.emplace(surface.values[cell], cell);

    std::vector<CellSet> cells;
    std::vector<std::uint32_t> parents;
    std::map<std::uint32_t, std::uint32_t> lowestEchelonOfPiece;
    for (const auto& [level, seed] : fromHighest) {
        if (lowestEchelonOfPiece.contains(seed))
            continue;
        const CellSet piece = pieceAbove(surface, seed, level);
        std::set<std::uint32_t> touched;
        for (const std::uint32_t cell : piece)
            if (surface.values[cell] > level)
                touched.insert(lowestEchelonOfPiece.at(cell));
        const auto echelon = touched.size() == 1 ? *touched.begin() : static_cast<std::uint32_t>(cells.size());
        if (touched.size() != 1) {
            cells.emplace_back();
            parents.push_back(noEchelon);
            for (const std::uint32_t child : touched)
                parents[child] = echelon;
        }
        for (const std::uint32_t cell : piece) {
            lowestEchelonOfPiece[cell] = echelon;
            if (surface.values[cell] == level)
                cells[echelon].insert(cell);
        }
    }
    return hierarchyFrom(cells, parents);
}

std::vector<std::uint32_t> plainCycles(const EchelonTree& tree) {
    std::vector<std::uint32_t> cycles(tree.size(), 0);
    for (auto base = static_cast<std::uint32_t>(tree.size()); base-- > 0;) {
        if (cycles[base] > 0)
            continue;
        const std::uint32_t cycle = tree.echelons[base].isRoot() ? 1 : cycles[tree.echelons[base].parent] + 1;
        for (const std::uint32_t echelon : plainLimb(tree, base))
            cycles[echelon] = cycle;
    }
    return cycles;
}

} // namespace clusterscope::test
