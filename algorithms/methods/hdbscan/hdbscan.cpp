#include "methods/hdbscan/hdbscan.h"

#include "methods/hdbscan/spanning_tree.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/sorting/items_at.h"

#include <numeric>
#include <tuple>

namespace clusterscope {
namespace {

/// Builds the tree of clusters from its leaves, by joining pieces in the order of their links. Seen from the longest
/// link down, a join is a split, and a piece that is too small falls out there.
class CondensedTree {
public:
    CondensedTree(std::size_t points, std::int64_t minSize)
        : leaves(points, noEchelon), exits(points), mMinSize(minSize), mSets(points), mPieces(points),
          mNext(points, noEchelon) {
        for (std::uint32_t point = 0; point < points; ++point)
            mPieces[point] = {1, noEchelon, point, point};
    }

    /// Links that are equally long.
    void join(std::span<const RoadGraph::Link> links) {
        mParts.clear();
        for (const RoadGraph::Link& link : links)
            mParts.insert(mParts.end(), {{0, mSets.find(link.from)}, {0, mSets.find(link.to)}});
        for (const RoadGraph::Link& link : links)
            mSets.unite(link.from, link.to);
        for (auto& [whole, part] : mParts)
            whole = mSets.find(part);
        std::ranges::sort(mParts);
        mParts.erase(std::unique(mParts.begin(), mParts.end()), mParts.end());
        for (auto first = mParts.begin(), end = first; first != mParts.end(); first = end) {
            end = std::find_if(first, mParts.end(), [&](const Part& part) { return part.first != first->first; });
            mPieces[first->first] = joined({first, end}, links.front().length);
        }
    }

    /// Stabilities still lack what their birth takes away.
    std::vector<TreeCluster> clusters;
    /// For each point, the cluster that it falls out of, and at which link.
    std::vector<std::uint32_t> leaves;
    std::vector<double> exits;

private:
    /// The root of a new piece, and of an earlier one within it.
    using Part = std::pair<std::uint32_t, std::uint32_t>;

    struct Piece {
        std::uint32_t size;
        /// Its cluster; or, while it is too small, the ends of the list of its points.
        std::uint32_t cluster;
        std::uint32_t first;
        std::uint32_t last;
    };

    Piece joined(std::span<const Part> parts, double link) {
        Piece whole{0, noEchelon, noEchelon, noEchelon};
        int large = 0;
        for (const auto& [root, part] : parts) {
            const Piece& piece = mPieces[part];
            whole.size += piece.size;
            if (piece.cluster != noEchelon) {
                ++large;
                whole.cluster = piece.cluster;
            } else {
                (whole.first == noEchelon ? whole.first : mNext[whole.last]) = piece.first;
                whole.last = piece.last;
            }
        }
        if (whole.size < mMinSize)
            return whole;
        if (large != 1) {
            whole.cluster = static_cast<std::uint32_t>(clusters.size());
            clusters.push_back({.end = link});
        }
        for (const auto& [root, part] : parts) {
            if (const std::uint32_t child = mPieces[part].cluster; child != noEchelon && large > 1) {
                clusters[child].parent = whole.cluster;
                clusters[child].birth = link;
            }
        }
        TreeCluster& cluster = clusters[whole.cluster];
        cluster.stability += static_cast<double>(whole.size - cluster.size) / link;
        cluster.size = whole.size;
        cluster.birth = link;
        for (std::uint32_t point = whole.first; point != noEchelon; point = mNext[point]) {
            leaves[point] = whole.cluster;
            exits[point] = link;
        }
        return whole;
    }

    std::int64_t mMinSize;
    UnionFind mSets;
    std::vector<Piece> mPieces;
    std::vector<std::uint32_t> mNext;
    std::vector<Part> mParts;
};

/// For each cluster of the tree, the kept one that holds it, or noEchelon. It completes the stabilities.
std::vector<std::uint32_t> keepMostStable(std::span<TreeCluster> tree) {
    std::vector<double> beneath(tree.size());
    std::vector<std::uint32_t> holders(tree.size(), noEchelon);
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
        TreeCluster& cluster = tree[node];
        cluster.stability -= static_cast<double>(cluster.size) / cluster.birth;
        if (cluster.parent == noEchelon)
            continue;
        beneath[cluster.parent] += std::max(cluster.stability, beneath[node]);
        holders[node] = beneath[node] > cluster.stability * (1 + tieTolerance) ? noEchelon : node;
    }
    for (std::size_t node = tree.size(); node-- > 0;)
        if (tree[node].parent != noEchelon && holders[tree[node].parent] != noEchelon)
            holders[node] = holders[tree[node].parent];
    return holders;
}

/// Of equally large clusters, that with the least x, then y, comes first.
void numberClusters(std::span<const Point> points, const CondensedTree& condensed, HierarchicalClusters& found) {
    const std::vector<std::uint32_t> holders = keepMostStable(found.tree);
    std::vector<std::vector<std::uint32_t>> members(found.tree.size());
    for (std::uint32_t point = 0; point < points.size() && !holders.empty(); ++point)
        if (const std::uint32_t node = holders[condensed.leaves[point]]; node != noEchelon)
            members[node].push_back(point);
    std::vector<std::tuple<std::int64_t, Point, std::uint32_t>> order;
    for (std::uint32_t node = 0; node < members.size(); ++node)
        if (!members[node].empty())
            order.emplace_back(-found.tree[node].size, std::ranges::min(itemsAt(points, members[node])), node);
    std::ranges::sort(order);
    found.clusters = {std::vector<std::uint32_t>(points.size()), std::vector<PointRole>(points.size())};
    for (const auto& [size, corner, node] : order) {
        found.nodes.push_back(node);
        found.tree[node].number = static_cast<std::uint32_t>(found.nodes.size());
        std::vector<double> exits = itemsAt(condensed.exits, members[node]);
        std::ranges::nth_element(exits, exits.begin() + std::ssize(exits) / 2);
        found.reaches.push_back(std::max(exits[exits.size() / 2], found.leastGap));
        found.stackCount += exits[exits.size() / 2] < found.leastGap / 2 ? 1 : 0;
        for (const std::uint32_t point : members[node]) {
            found.clusters.clusterOf[point] = found.tree[node].number;
            found.clusters.roles[point] = PointRole::Core;
        }
    }
    numberBySize(found.clusters);
}

} // namespace

HierarchicalClusters findHierarchicalClusters(std::span<const Point> points, const HdbscanSettings& settings,
                                              const Progress& progress) {
    if (settings.minSize < 2 || settings.minPoints < 1)
        refuse(message("A cluster must have at least 2 points, and a core distance at least 1."));
    if (std::ssize(points) < settings.minPoints)
        refuse(message("There are %1 points, and a core distance is to the nearest %2. Ask for fewer.", points.size(),
                       settings.minPoints));
    const double work = std::pow(settings.minPoints, 2) * static_cast<double>(points.size());
    if (work > limits::pairEvaluations / 10)
        refuse(message("Finding the nearest %1 of each of %2 points is over the limit. Set MIN_POINTS to %3 or less; "
                       "MIN_SIZE may stay.",
                       settings.minPoints, points.size(),
                       std::floor(std::sqrt(limits::pairEvaluations / 10 / static_cast<double>(points.size())))));
    const auto [links, leastGap] = spanningTreeOf(points, settings.minPoints, progress.part(0, 0.9));
    const double rounding = 2 * distanceRounding(boundsOf(points));
    HierarchicalClusters found{.leastGap = leastGap};
    CondensedTree condensed(points.size(), settings.minSize);
    for (std::size_t first = 0, end = 0, groups = 0; first < links.size(); first = end) {
        if (++groups % 4096 == 0)
            progress.part(0.9, 1).report(static_cast<double>(first) / static_cast<double>(links.size()));
        for (; end < links.size() && links[end].length <= links[first].length * (1 + thresholdTolerance) + rounding;
             ++end)
            found.totalLength += links[end].length;
        condensed.join(std::span(links).subspan(first, end - first));
    }
    found.tree = std::move(condensed.clusters);
    numberClusters(points, condensed, found);
    return found;
}

std::vector<TestedCluster> testHierarchicalClusters(std::span<const Point> points, const HierarchicalClusters& found,
                                                    const HdbscanSettings& settings, const Population& population,
                                                    const Region& area, const Simulation& simulation,
                                                    DistrictRisks risks, const Progress& progress) {
    return testClusters(points, {found.clusters, found.reaches}, population, area, simulation, risks, progress,
                        [&](std::span<const Point> drawn) {
                            HierarchicalClusters own = findHierarchicalClusters(drawn, settings, progress.part(0, 0));
                            return ReachingClusters{std::move(own.clusters), std::move(own.reaches)};
                        });
}

ClusterEchelons echelonsOf(std::span<const TreeCluster> tree, const std::function<double(double link)>& height) {
    const auto foot = static_cast<std::uint32_t>(tree.size());
    std::vector<double> values;
    std::vector<Graph::Link> links;
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
        values.push_back(height(tree[node].end));
        links.push_back({node, std::min(tree[node].parent, foot)});
    }
    values.push_back(height(tree.back().birth));
    return {findEchelons(values, Graph(values.size(), links)), values};
}

} // namespace clusterscope
