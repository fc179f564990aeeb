#pragma once

#include "methods/shared/counts/area_counts.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/simulation/simulation.h"

#include <memory>
#include <optional>

/// What all scan statistics take and give. A scan is four choices, each with its folder here:
///
/// - windows: the sets of cells that are tried. Each method brings its own, within the settings' limits.
/// - models: how cases arise, which gives the likelihood.
/// - adjustments: what is taken as known, which gives the expected counts and what every replicate keeps.
/// - listing: which of the best windows are reported.
namespace clusterscope {

/// A model with its adjustment, by their usual name. Poisson needs expected counts, Bernoulli a population that
/// includes the cases, and permutation only cases.
enum class ScanModel { Poisson, Bernoulli, Permutation };
enum class ScanDirection { High, Low, Both };

/// Where the clusters after the first come from. None shares an area with an earlier one.
enum class Secondaries {
    /// Each centre offers its best window, and nothing if that overlaps.
    BestOfEachCentre,
    /// Each is the best of all the windows that avoid the earlier ones.
    BestOfTheRest,
};

struct ScanListing {
    /// By default, the method's own rule.
    std::optional<Secondaries> secondaries;
    /// All significant clusters are listed, and then others with a p-value under 1 up to this many in all.
    std::size_t listedAnyway = 10;
};

class CaseSampler;

struct ScanSettings {
    ScanModel model = ScanModel::Poisson;
    ScanDirection direction = ScanDirection::High;
    /// The largest window, as a share of the population, or of the expected counts where there is no population.
    double maxShare = 0.5;
    std::size_t maxAreas = std::numeric_limits<std::size_t>::max();
    double maxRadius = std::numeric_limits<double>::infinity();
    Simulation simulation;
    ScanListing listing;
    /// Whether `maxShare` is of the expected cases even where there is a population, as in SaTScan.
    bool sharesExpected = false;
    /// Draws the replicates in place of the model, so that several scans can judge the same ones. It must keep the
    /// total of cases.
    std::shared_ptr<const CaseSampler> chance;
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
    /// From the most likely, as the listing asks. Empty only when no window departs from its expectation in the
    /// direction asked.
    std::vector<ScanCluster> clusters;
    /// How many of the clusters have a p-value of at most alpha.
    std::size_t significant = 0;
    /// The largest statistic of each replicate.
    std::vector<double> maxima;
};

} // namespace clusterscope
