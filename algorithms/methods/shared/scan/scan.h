#pragma once

#include "methods/shared/counts/area_counts.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// What all scan statistics take and give.
namespace clusterscope {

/// Poisson needs expected counts, Bernoulli a population that includes the cases, and permutation only cases.
enum class ScanModel { Poisson, Bernoulli, Permutation };
enum class ScanDirection { High, Low, Both };

struct ScanSettings {
    ScanModel model = ScanModel::Poisson;
    ScanDirection direction = ScanDirection::High;
    /// The largest window, as a share of the population, or of the expected counts where there is no population.
    double maxShare = 0.5;
    std::size_t maxAreas = std::numeric_limits<std::size_t>::max();
    double maxRadius = std::numeric_limits<double>::infinity();
    Simulation simulation;
};

/// Where the areas are.
struct Places {
    std::vector<Point> points;
    /// Longitude and latitude. Where given, distances are great-circle metres; only ellipses still use `points`.
    std::vector<Point> degrees;
};

/// The circle or ellipse that a cluster was found with.
struct ScanOutline {
    std::uint32_t centre = 0;
    /// From the centre to the farthest area; the semi-minor axis of an ellipse.
    double radius = 0;
    /// The major axis over the minor one.
    double elongation = 1;
    /// Of the major axis, in degrees clockwise from north.
    double bearing = 0;
};

struct ScanCluster {
    /// In ascending order, so period by period.
    std::vector<std::uint32_t> cells;
    double cases = 0;
    /// Scaled so that the whole map expects as many cases as it has.
    double expected = 0;
    /// NaN where the counts have none.
    double population = 0;
    /// The risk inside over the risk outside; infinite when no case is outside.
    double relativeRisk = 0;
    double llr = 0;
    /// What is ranked and tested: the log likelihood ratio, times the penalty of an ellipse.
    double statistic = 0;
    /// Among the data and its replicates, from the largest.
    std::size_t rank = 1;
    /// Both NaN without replicates.
    double pValue = 0;
    double gumbelPValue = 0;
    std::optional<ScanOutline> outline;

    bool isHigh() const { return cases > expected; }
};

struct ScanResult {
    /// From the most likely, none sharing an area with an earlier one: all that are significant, then others with a
    /// p-value under 1 up to ten in all. Empty only when no window departs from its expectation in the direction asked.
    std::vector<ScanCluster> clusters;
    /// How many of the clusters have a p-value of at most alpha.
    std::size_t significant = 0;
    /// The largest statistic of each replicate.
    std::vector<double> maxima;
};

} // namespace clusterscope
