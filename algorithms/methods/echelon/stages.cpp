#include "methods/echelon/echelon.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// The echelons of a surface that is itself a tree of these parents, rising with each step from its root.
EchelonTree treeOfParents(std::span<const std::uint32_t> parents) {
    std::vector<Graph::Link> links;
    std::vector<double> heights(parents.size());
    for (std::uint32_t node = 0; node < parents.size(); ++node) {
        if (parents[node] != noEchelon)
            links.push_back({node, parents[node]});
        for (std::uint32_t under = parents[node]; under != noEchelon; under = parents[under])
            ++heights[node];
    }
    return findEchelons(heights, Graph(parents.size(), links));
}

EchelonTree withPeakOn(const EchelonTree& tree, std::uint32_t echelon) {
    std::vector<std::uint32_t> parents(tree.size());
    std::ranges::transform(tree.echelons, parents.begin(), &Echelon::parent);
    parents.insert(parents.end(), tree.echelons[echelon].isPeak() ? 2 : 1, echelon);
    return treeOfParents(parents);
}

} // namespace

std::vector<std::vector<StageShape>> shapesOfStages(std::size_t last) {
    std::vector<std::vector<StageShape>> stages{{{treeOfParents(std::vector{noEchelon})}}};
    while (stages.size() < last) {
        std::vector<StageShape> next;
        for (std::size_t from = 0; from < stages.back().size(); ++from) {
            const EchelonTree& tree = stages.back()[from].tree;
            for (auto echelon = static_cast<std::uint32_t>(tree.size()); echelon-- > 0;) {
                EchelonTree grown = withPeakOn(tree, echelon);
                auto same = std::ranges::find(next, shapeCodeOf(grown),
                                              [](const StageShape& shape) { return shapeCodeOf(shape.tree); });
                if (same == next.end())
                    same = next.insert(same, {std::move(grown)});
                if (same->grownFrom.empty() || same->grownFrom.back() != from)
                    same->grownFrom.push_back(from);
            }
        }
        stages.push_back(std::move(next));
    }
    return stages;
}

} // namespace clusterscope
