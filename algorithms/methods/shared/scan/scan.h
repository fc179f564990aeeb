#pragma once

#include "methods/shared/counts/area_counts.h"
#include "methods/shared/dispersion/dispersion.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/road_graph.h"
#include "methods/shared/scan/ratio_interval.h"
#include "methods/shared/scan/settings.h"

#include <string>

/// What all scan statistics take and give. A scan is four choices, each with its folder here:
///
/// - windows: the sets of cells that are tried. Each method brings its own, within the settings' limits.
/// - models: how cases arise, which gives the likelihood.
/// - adjustments: what is taken as known, which gives the expected counts and what every replicate keeps.
/// - listing: which of the best windows are reported.
///
/// The folder robust has the second test, which any scan can take afterwards.
namespace clusterscope {

/// Where the areas are.
struct Places {
    std::vector<Point> points;
    /// Longitude and latitude. Where given, distances are great-circle metres; only ellipses still use `points`.
    std::vector<Point> degrees;

    // At most one of these changes how circles grow.
    /// Centres in place of the areas' own, in the same two forms.
    std::vector<Point> gridPoints;
    std::vector<Point> gridDegrees;
    /// Distances are shortest paths. Its first nodes are the areas.
    std::shared_ptr<const RoadGraph> network;
    /// The windows are the beginnings of these lists of areas.
    std::vector<std::vector<std::uint32_t>> neighbourLists;

    bool haveRoundWindows() const { return !network && neighbourLists.empty(); }
};

/// The circle or ellipse that a cluster was found with.
struct ScanOutline {
    /// The area at its centre, or nearest to that.
    std::uint32_t centre = 0;
    /// From the centre to the farthest area; the semi-minor axis of an ellipse. NaN for a list of neighbours.
    double radius = 0;
    /// The major axis over the minor one.
    double elongation = 1;
    /// The direction of the major axis, in degrees clockwise from north.
    double bearing = 0;
    std::optional<std::uint32_t> gridPoint;
};

/// Under the normal model. The variance is that about the two means.
struct WindowMeans {
    double inside = 0;
    double outside = 0;
    double variance = 0;
};

/// What a window holds of one data set, or of one category in it.
struct WindowPart {
    std::size_t set = 0;
    std::size_t category = 0;
    /// Events under the exponential model, and observations under the normal.
    double cases = 0;
    double expected = 0;
    /// Cases over expected cases, and the risk inside over that outside. Under the ordinal model, categories that do
    /// not follow the cluster's direction are pooled for both.
    double smr = 0;
    double relativeRisk = 0;
    /// Whether its data set departs in the cluster's direction.
    bool contributes = true;
    /// These three are for the normal model.
    WindowMeans means;
    WindowMeans weightedMeans;
    double weight = 0;
};

/// What may explain a cluster that passes the classical test alone.
enum class Excuse { UnevenAreas, NoisyCounts, AllTheTime, Everywhere };

/// What the robust test says of a cluster.
struct RobustCluster {
    double pValue = std::numeric_limits<double>::quiet_NaN();
    bool isSignificant = false;
    Excuse excuse = Excuse::UnevenAreas;
    /// Empty, or the robust scan's own window that has this p-value, and most of its excess in the cluster.
    std::vector<std::uint32_t> core;
    std::optional<ScanOutline> coreOutline;
    /// The core's cases, and those that the robust test expects. Zero unless there is one set of counts.
    double coreCases = 0;
    double coreUsual = 0;
};

struct ScanCluster {
    /// The cells are in ascending order, and so period by period.
    std::vector<std::uint32_t> cells;
    double cases = 0;
    /// Scaled so that the whole map expects as many cases as it has.
    double expected = 0;
    /// It is NaN where the counts have no population.
    double population = 0;
    /// The risk inside over the risk outside; infinite when no case is outside.
    double relativeRisk = 0;
    double llr = 0;
    /// What is ranked and tested: the log likelihood ratio, times the penalty of an ellipse.
    double statistic = 0;
    /// This is the statistic's rank among the maxima of the replicates and itself, from the largest.
    std::size_t rank = 1;
    /// Both p-values are NaN without replicates.
    double pValue = 0;
    double gumbelPValue = 0;
    std::optional<ScanOutline> outline;
    ScanDirection side = ScanDirection::High;
    /// Empty for one set of counts. The cases, expected cases and risk above are then of those that contribute.
    std::vector<WindowPart> parts;
    /// Whether it counts towards the greatest Gini coefficient.
    bool isGini = false;
    RobustCluster robust;
    /// This is the interval of the ratio of cases to expected cases.
    std::optional<RatioInterval> interval;

    bool isHigh() const { return side == ScanDirection::High; }
    /// The cells that decide whether it stands out.
    const std::vector<std::uint32_t>& core() const { return robust.core.empty() ? cells : robust.core; }
};

/// Returns the cluster's parts. With one set of counts, the whole cluster is the only part.
inline std::vector<WindowPart> partsOf(const ScanCluster& cluster) {
    if (!cluster.parts.empty())
        return cluster.parts;
    return {{.cases = cluster.cases,
             .expected = cluster.expected,
             .smr = cluster.cases / cluster.expected,
             .relativeRisk = cluster.relativeRisk}};
}

struct GiniCoefficient {
    double share = 0;
    double coefficient = 0;
    std::size_t clusters = 0;
    bool isChosen = false;
};

struct RobustTest {
    Dispersion dispersion;
    /// The largest statistic of each of its replicates.
    std::vector<double> maxima;
    /// The least of the clusters', and how many are significant.
    double pValue = 1;
    std::size_t significant = 0;
};

struct ScanResult {
    /// From the most likely, as the listing asks. Empty only when no window departs from its expectation in the
    /// direction asked.
    std::vector<ScanCluster> clusters;
    /// How many of the first clusters have a p-value of at most alpha.
    std::size_t significant = 0;
    /// The largest statistic of each replicate that counted.
    std::vector<double> maxima;
    std::vector<GiniCoefficient> gini;
    /// Why the rest of the map could not be scanned, if that ended an iterative list.
    std::string unscannedBecause;
    std::optional<RobustTest> robust;
    /// How sure each area is to be in a cluster, if that was asked: see robust/certainty.h.
    std::vector<double> certainty;

    /// How many of the first clusters hold all that are significant by either test.
    std::size_t mapped() const {
        std::size_t count = clusters.size();
        while (count > significant && !clusters[count - 1].robust.isSignificant)
            --count;
        return count;
    }
};

} // namespace clusterscope
