#pragma once

#include "methods/shared/scan/scan_model.h"
#include "methods/shared/simulation/simulation.h"

#include <memory>
#include <optional>

/// The choices that all scans share. docs/methods/scan-options.md defines each.
namespace clusterscope {

/// High is more cases, higher categories or values, or shorter survival. The multinomial model has no direction.
enum class ScanDirection { High, Low, Both };

/// Whether the parts of the counts are data sets, each with its own baseline, and how their ratios are combined: by
/// adding those that depart in one direction, or by also taking off those that depart in the other.
enum class DataSets { One, Multivariate, Adjusted };

enum class TimeTrend {
    None,
    Given,
    /// Log-linear and log-quadratic, fitted to the periods' totals. Replicates do not refit them.
    Linear,
    Quadratic,
    /// Each period expects the cases that it has.
    EachPeriod,
    /// The same, but replicates keep those totals, and a cylinder is compared only with the map during it.
    Stratified,
};

constexpr bool allowsTrend(ScanModel model, TimeTrend trend) {
    const ScanAbilities abilities = abilitiesOf(model);
    return trend == TimeTrend::None || abilities.hasAdjustments ||
           (trend == TimeTrend::Stratified && abilities.stratifiesByPeriod);
}

inline constexpr std::size_t daysInWeek = 7;

/// What the expected cases allow for besides the population.
struct ScanAdjustments {
    TimeTrend trend = TimeTrend::None;
    /// For a given trend, each period's risk over that of the one before.
    double growth = 1;
    /// Each area expects the cases that it has over all periods, and replicates keep that.
    bool forPlace = false;
    /// The periods are days, and each day of the week expects the cases that it has. Under the permutation model, each
    /// area has its own week.
    bool forWeekdays = false;
};

/// What a window must have to count, in replicates too. The risk is that inside over that outside; for the permutation
/// and exponential models, cases over expected cases.
struct ScanRestrictions {
    /// Without a value, the method's own least number of cases applies.
    std::optional<double> leastHighCases;
    double leastLowCases = 0;
    double leastHighRisk = 0;
    double mostLowRisk = std::numeric_limits<double>::infinity();
};

/// Where the clusters after the first come from.
enum class Secondaries {
    /// Each centre offers its best window, and nothing if that overlaps. Over time it also offers its best before and
    /// after that, and clusters with a whole period between them never overlap.
    BestOfEachCentre,
    /// Each is the best of all the windows that share no area with the earlier ones.
    BestOfTheRest,
};

/// What keeps a centre's window off the list, given a more likely cluster. In SaTScan's order.
enum class Overlap { SharedArea, EitherCentre, NewCentre, KeptCentre, BothCentres, Never };

enum class PValues {
    MonteCarlo,
    /// Besag and Clifford 1991: the replicates count only until enough of them have beaten the best cluster.
    Sequential,
    Gumbel,
    /// Sequential, but Gumbel's where fewer than nine replicates beat the cluster.
    GumbelWhenSmall,
};

/// Limits on the circles of the data that do not bind the replicates, so that smaller clusters are listed with
/// p-values that allow for the wider search.
struct ReportingLimits {
    double maxShare = 1;
    double maxWeightShare = 1;
    double maxRadius = std::numeric_limits<double>::infinity();
};

/// Han et al. 2016: of the lists made with each of these limits on the share, the one with the most unequal risks.
struct GiniListing {
    std::vector<double> shares{.01, .02, .03, .04, .05, .06, .08, .1, .12, .15, .2, .25, .3, .4, .5};
    /// Clusters with a p-value under this make up the coefficient; at 1, all do, tested or not.
    double cutOff = 0.05;
};

/// Zhang et al. 2010: each cluster is the best of a new scan without the areas of the earlier ones.
struct IterativeListing {
    std::size_t most = 10;
    /// The first cluster with a p-value above this is the last.
    double cutOff = 0.05;
};

struct ScanListing {
    /// Without a value, the method's own rule applies.
    std::optional<Secondaries> secondaries;
    /// All significant clusters are listed, and then others that beat a replicate up to this many in all.
    std::size_t listedAnyway = 10;
    PValues pValues = PValues::MonteCarlo;
    /// A sequential test stops once this many replicates have beaten the best cluster. By default it is a twentieth of
    /// the replicates.
    std::optional<std::size_t> exceedancesToStop;

    // The rest is for circles, ellipses and cylinders.
    Overlap overlap = Overlap::SharedArea;
    ReportingLimits reported;
    /// If this is false, only the most likely cluster or the Gini list is reported.
    bool isHierarchical = true;
    std::optional<GiniListing> gini;
    std::optional<IterativeListing> iterative;
    /// SaTScan's small print: at most `listedAnyway` clusters, none under 0.001 but the first, the smaller of two
    /// equally likely ones first, no later window of a centre in the last period, and Gumbel's variance over n.
    bool asSaTScan = false;
};

class CaseSampler;

struct ScanSettings {
    ScanModel model = ScanModel::Poisson;
    ScanDirection direction = ScanDirection::High;
    /// The largest window, as a share of the population; where there is none, of the expected cases or observations.
    double maxShare = 0.5;
    std::size_t maxAreas = std::numeric_limits<std::size_t>::max();
    double maxRadius = std::numeric_limits<double>::infinity();
    Simulation simulation;
    ScanListing listing;
    /// Whether `maxShare` is of the expected cases even where there is a population, as in SaTScan.
    bool sharesExpected = false;
    /// Draws the replicates in place of the model, so that several scans can judge the same ones. It must keep the
    /// total of cases.
    std::shared_ptr<const CaseSampler> nullSampler;
    /// How many of the counts stand for one case, where they are weighted.
    double countsPerCase = 1;
    DataSets sets = DataSets::One;
    ScanAdjustments adjustments;
    ScanRestrictions restrictions;
    /// Empty, or a weight for each area, of whose sum a circle holds at most `maxWeightShare`.
    std::vector<double> weights;
    double maxWeightShare = 1;
    /// Whether equally far places enter a circle one at a time, from the west and then the south, as in SaTScan.
    bool breaksDistanceTies = false;
};

} // namespace clusterscope
