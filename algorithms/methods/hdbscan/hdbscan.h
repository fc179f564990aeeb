#pragma once

#include "methods/dbscan/dbscan.h"
#include "methods/echelon/echelon.h"

/// Clusters of differing density, with no distance to choose.
///
///     const DensityClusters clusters = findHierarchicalClusters(points, {.minSize = 10}).clusters;
namespace clusterscope {

struct HdbscanSettings {
    /// The fewest points in a cluster, which must be at least 2.
    int minSize = 10;
    /// A point's core distance is that to the nearest point of this rank, itself counted.
    int minPoints = 10;
};

/// A piece of the map that lasts while the longest link allowed shrinks, until it splits or falls apart.
struct TreeCluster {
    /// Children come before their parent, and the root, which has noEchelon, last.
    std::uint32_t parent = noEchelon;
    /// The links at which it comes to be and at which it ends. The root's first is its longest.
    double birth = 0;
    double end = 0;
    std::int64_t size = 0;
    double stability = 0;
    /// Its number among the clusters that are kept, or 0.
    std::uint32_t number = 0;
};

struct HierarchicalClusters {
    /// Members are all core points.
    DensityClusters clusters;
    /// For each of those: the median link at which its points fall out, but at least leastGap; and its place in the
    /// tree.
    std::vector<double> reaches;
    std::vector<std::uint32_t> nodes;
    std::vector<TreeCluster> tree;
    /// The total length of the minimum spanning tree.
    double totalLength = 0;
    /// The least distance between two places.
    double leastGap = 0;
    /// The clusters in which most points are at places that alone hold a core point's number.
    std::size_t stackCount = 0;
};

/// HDBSCAN (Campello, Moulavi and Sander 2013), exactly. A pair's link is the largest of its distance, its two core
/// distances, and a thousandth of the least distance between two places. Equal links are cut together, so the order of
/// the points changes nothing. A cluster is kept unless the best of those beneath it are together more stable; the root
/// never is.
HierarchicalClusters findHierarchicalClusters(std::span<const Point> points, const HdbscanSettings& settings,
                                              const Progress& progress = {});

/// As testDensityClusters(), with each cluster's reach for eps. Smaller discs would leave gaps between its points,
/// which are empty by their making: the huge clusters of random patterns would then outscore any real one.
std::vector<TestedCluster> testHierarchicalClusters(std::span<const Point> points, const HierarchicalClusters& found,
                                                    const HdbscanSettings& settings, const Population& population,
                                                    const Region& area, const Simulation& simulation,
                                                    DistrictRisks risks = DistrictRisks::Equal,
                                                    const Progress& progress = {});

/// The tree as echelons, whose cells are its clusters and then the root's foot. `height` must rise as a link shortens.
struct ClusterEchelons {
    EchelonTree tree;
    std::vector<double> values;
};
ClusterEchelons echelonsOf(std::span<const TreeCluster> tree, const std::function<double(double link)>& height);

} // namespace clusterscope
