#pragma once

#include "methods/shared/geometry/density_clusters.h"
#include "methods/shared/geometry/events.h"
#include "methods/shared/population/uneven_zones.h"
#include "methods/shared/scan/ratio_interval.h"
#include "methods/shared/simulation/simulation.h"

#include <cstdint>
#include <optional>

/// Clusters of points that are dense within a distance.
///
///     const DensityClusters clusters = findDensityClusters(points, eps, 3);
///     const std::vector<Polygon> outlines = outlineClusters(points, clusters, eps / 2);
namespace clusterscope {

/// DBSCAN (Ester et al. 1996), exactly. A core point has at least `minPoints` points, itself included, with
/// dx^2 + dy^2 <= eps^2. A border point joins its nearest core point; of equally near ones, that with the least x, then
/// y. Equally large clusters are numbered from south to north. So the order of the points changes nothing.
DensityClusters findDensityClusters(std::span<const Point> points, double eps, int minPoints,
                                    const Progress& progress = {});

/// The same where neighbours must also be at most `epsTime` apart in time. Of equally near core points, a border point
/// joins the nearest in time, and then that with the least x, y and time. Equally large clusters are numbered by time.
DensityClusters findSpaceTimeClusters(Events events, double eps, double epsTime, int minPoints,
                                      const Progress& progress = {});

struct TestedCluster {
    /// The points that chance would put within eps of its core points.
    double expected = 0;
    /// Poisson, or Bernoulli under random labelling; 0 without an excess.
    double llr = 0;
    /// Its rank among the best clusters of the replicates, so it allows for the whole search. NaN without any.
    double pValue = 0;
    /// The part of that which comes from replicates that only tie with it.
    double tiedShare = 0;
    /// The interval for the ratio of its points to those expected. It needs replicates.
    std::optional<RatioInterval> interval;
};

struct ClusterTestSettings {
    double eps = 0;
    int minPoints = 0;
    Simulation simulation;
    /// Where eps came from the points: the same rule, for each replicate. If it refuses one, that has no cluster.
    std::function<double(std::span<const Point>)> epsOf;
    DistrictRisks risks = DistrictRisks::Equal;
};

/// Tests the clusters of `points` against cases taken at random from a population. Where its people are spread, those
/// near a cluster are added up in strips a quarter of eps high, from a grid of up to a million cells; data and
/// replicates share that rule.
std::vector<TestedCluster> testDensityClusters(std::span<const Point> points, const DensityClusters& clusters,
                                               const Population& population, const Region& area,
                                               const ClusterTestSettings& settings, const Progress& progress = {});

/// Clusters, each with the distance from its core points within which its points are expected.
struct ReachingClusters {
    DensityClusters clusters;
    std::vector<double> reaches;
};

/// The same for the clusters of any method. `find` is that method, for each replicate.
std::vector<TestedCluster> testClusters(std::span<const Point> points, const ReachingClusters& found,
                                        const Population& population, const Region& area, const Simulation& simulation,
                                        DistrictRisks risks, const Progress& progress,
                                        const std::function<ReachingClusters(std::span<const Point>)>& find);

/// Tests clusters in space and time against shuffles of the times among the points. A cluster expects the points within
/// eps of its core points at any time, times the share of all points that are within epsTime of its core points' span.
std::vector<TestedCluster> testSpaceTimeClusters(Events events, const DensityClusters& clusters, double epsTime,
                                                 const ClusterTestSettings& settings, const Progress& progress = {});

/// For each cluster, the convex hull of its points grown by its margin: a valid polygon even if they are in one line or
/// at one place.
std::vector<Polygon> outlineClusters(std::span<const Point> points, const DensityClusters& clusters,
                                     std::span<const double> margins, const Progress& progress = {});

inline std::vector<Polygon> outlineClusters(std::span<const Point> points, const DensityClusters& clusters,
                                            double margin, const Progress& progress = {}) {
    return outlineClusters(points, clusters, std::vector(clusters.sizes.size(), margin), progress);
}

/// Ascending distances from points to their k-th nearest point, counting themselves: the least eps that makes each a
/// core point. Of more than `atMost` points, that many are measured, evenly spread over the rows. Empty if there are
/// fewer than k points.
std::vector<double> sortedKDistances(std::span<const Point> points, int k, std::size_t atMost,
                                     const Progress& progress = {});

} // namespace clusterscope
