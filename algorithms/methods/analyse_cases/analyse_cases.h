#pragma once

#include "methods/knox/knox.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/population/population.h"
#include "methods/shared/scan/ratio_interval.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// Are the cases clustered beyond chance, at what scale, where and when? There is nothing to choose.
///
///     const CaseAnalysis found = analyseCases(cases, {}, &population, area, Simulation{});
///     for (const CaseCluster& cluster : found.clusters) ...
namespace clusterscope {

/// Where the cases are. With `counts`, each place has that many cases and not one, all in the same period. Counts are
/// not for a labelled population.
struct CasePlaces {
    CasePlaces(const std::vector<Point>& places, std::span<const double> counts = {})
        : places(places), counts(counts) {}

    double countAt(std::size_t index) const { return counts.empty() ? 1 : counts[index]; }
    std::size_t total() const { return counts.empty() ? places.size() : static_cast<std::size_t>(totalOf(counts)); }

    std::span<const Point> places;
    std::span<const double> counts;
};

/// The period of each case. Without any periods, time is not looked at.
struct CasePeriods {
    static constexpr std::size_t most = 40;
    static constexpr std::uint32_t undated = std::numeric_limits<std::uint32_t>::max();

    std::size_t count = 0;
    std::vector<std::uint32_t> ofCase;
};

/// The controls of a labelled population, with their periods if they have any.
struct DatedControls {
    std::vector<Point> places;
    std::vector<std::uint32_t> periods;
};

/// The null model allows for these things besides where the people are.
struct CaseNullModel {
    /// Whether the risk differs from district to district anyway. Not for controls.
    bool isUneven = false;
    /// With that, whether households cannot be told apart, as when places are rounded, so that cases come in clumps.
    bool hidesHouseholds = false;
    /// It is empty unless the controls have dates or strata.
    DatedControls controls;
    /// Whether the population only stands for an even spread, as on the nodes of a lattice.
    bool isEvenSpread = false;
    /// Those that the population was made with.
    CaseStrata strata;
};

struct CaseCluster {
    MultiPolygon outline;
    /// Where the excess is confined to some periods, its cases and expected cases are those of that time.
    std::optional<PeriodRun> periods;
    /// The indices of the places, and how many cases those have.
    std::vector<std::uint32_t> cases;
    std::size_t caseCount = 0;
    double expected = 0;
    std::optional<RatioInterval> interval;
    /// It allows for all the searches.
    double pValue = 1;
    /// Without a population: whether it was judged against where cases are at other times, not against an even spread.
    bool isAgainstOtherTimes = false;
    /// For each period, the cases within the outline, and their share of that period's cases by chance.
    std::vector<double> casesByPeriod;
    std::vector<double> expectedByPeriod;
};

/// The ground that a cluster covers in at least some share of resampled maps, but not in the next share.
struct CertainGround {
    double certainty = 0;
    MultiPolygon outline;
};

/// How much more the counts in squares of each size vary than chance would have them.
struct ScaleProfile {
    /// Falling by halves, down to about the size of the population's pieces.
    std::vector<double> sizes;
    /// The excess over the median of chance, in units of 0.8 standard deviations or so.
    std::vector<double> scores;
    /// A score above this is significant, allowing for all the searches.
    double threshold = 0;

    std::size_t strongest() const { return std::ranges::max_element(scores) - scores.begin(); }
    bool isSignificant() const { return scores[strongest()] > threshold; }
};

enum class CaseSearch { Squares, SmallCircles, Circles, Ellipses, Cylinders };

struct CaseAnalysis {
    /// The p-value of all the searches as one test. No cluster's is smaller.
    double pValue = 1;
    /// What each search that was made would have said by itself.
    std::vector<std::pair<CaseSearch, double>> searches;
    ScaleProfile scale;
    /// The variance of the districts' risks that chance allowed for.
    double riskVariance = 0;
    /// The significant ones, from the strongest.
    std::vector<CaseCluster> clusters;
    /// For a certainty of 0.25, 0.5 and 0.75, as far as any ground has it.
    std::vector<CertainGround> certainGround;
};

/// Cases are counted in whole pieces of the population, so how people lie within a piece can raise no alarm. Every
/// case must be in one. Without a population, chance is an even spread, and in time a shuffle of the dates.
///
/// All searches judge the same replicates. Each one's best statistic is put on a common scale, and the test is of the
/// largest, so together they keep the significance level.
CaseAnalysis analyseCases(CasePlaces cases, const CasePeriods& periods, const Population* population,
                          const Region& area, const Simulation& simulation, const CaseNullModel& nullModel = {},
                          const Progress& progress = {});

/// The bandwidth for a map of the risk or the density of so many cases. It follows Scott's rule for an even spread, or
/// goes down to a third of that where the first cluster or the `scale` of the clustering, which may be NaN, is finer.
/// It is never finer than the population's pieces can show, or a lattice to which the places were rounded.
double surfaceBandwidth(const CaseAnalysis& found, double scale, std::size_t cases, const Population* population,
                        const Region& area, Point latticeStep = {});

/// Cases or controls, each with its time and its period, which may be CasePeriods::undated.
struct PeopleInPeriods {
    std::span<const Point> places;
    std::span<const double> times;
    std::span<const std::uint32_t> periods;
    /// It is empty without strata.
    std::span<const std::uint32_t> strata;
};

/// Tests whether the `dated` cases follow one another, as findInteraction() does. Where there are controls with times,
/// a significant interaction must also hold among the cases and controls of each period, and has the larger p-value.
std::optional<Interaction> testCaseInteraction(Events dated, const PeopleInPeriods& cases,
                                               const PeopleInPeriods& controls, const Simulation& simulation,
                                               const Progress& progress = {});

struct SteadyRateTest {
    double pValue = 1;
    /// The interval with the greatest excess, its cases, and those that it expects.
    std::size_t peak = 0;
    std::int64_t cases = 0;
    double expected = 0;
};

/// Tests whether the cases in intervals of these lengths vary more than a steady rate would have them.
SteadyRateTest testSteadyRate(std::vector<std::int64_t> counts, std::span<const double> lengths,
                              const Simulation& simulation, const Progress& progress = {});

} // namespace clusterscope
