#pragma once

#include "methods/analyse_cases/analyse_cases.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/population/uneven_zones.h"

namespace clusterscope {

// The searches of analyseCases. Replicate r of each is the cases' drawZones() from stream r.

/// The cases, by zone and period.
struct ZonedCases {
    ZonedCases(std::span<const Point> cases, const CasePeriods& periods, const Population& population,
               const Region& area, const Progress& progress);

    std::size_t size() const { return zoneOfCase.size(); }
    /// Whether the population is the cases themselves, so that a replicate only shuffles their dates.
    bool isShuffled() const { return zones.population().controlsBeside(size()) == 0; }
    /// From now on replicates keep the cases of each stratum among its cases and controls, and likewise those of each
    /// period if the controls have periods.
    void relabelWithin(const DatedControls& controls, const CaseStrata& strata, const Progress& progress);
    /// Calls visit(zone, period, cases) with what that relabelling expects of each person in each period.
    void forEachExpected(const std::function<void(std::uint32_t, std::uint32_t, double)>& visit) const;
    /// The zone of each case of a replicate, in the order of `periodsOfDrawn`.
    std::vector<std::uint32_t> drawZones(Random& random) const;
    /// About what share of the cases follow another in their household, from the zones that have several in a period.
    double shareOfHousemates() const;
    /// What chance gives some zones of each period's cases.
    std::vector<double> sharesByPeriod(std::span<const std::uint32_t> chosen) const;

    Zones zones;
    const CasePeriods& periods;
    std::vector<std::uint32_t> zoneOfCase;
    std::vector<std::vector<std::uint32_t>> casesOfZone;
    /// The cases of the whole map in each period.
    std::vector<double> casesOfPeriod;
    /// The period of each case of a replicate, in an order that the rows do not change.
    std::vector<std::uint32_t> periodsOfDrawn;
    std::optional<UnevenZones> uneven;

    /// Only where the controls have dates or strata: the zone of each case and then of each control.
    std::optional<Relabelling> relabelling;
    std::vector<std::uint32_t> zoneOfPerson;
};

/// Some zones, for some periods or for all time.
struct CaseWindow {
    std::vector<std::uint32_t> zones;
    std::optional<PeriodRun> periods;
    double llr = 0;
    /// The window's rank among those of its search.
    std::size_t rank = 0;
};

struct SearchResult {
    CaseSearch search;
    const ZonedCases* cases;
    /// The best statistic of the data, and then of each replicate.
    std::vector<double> bests;
    /// From the best; they do not overlap. The squares have none.
    std::vector<CaseWindow> windows;
    /// For each zone, the share of resampled maps in which the search puts it in one of the windows with those ranks.
    std::function<std::vector<double>(std::span<const std::size_t> ranks, const Progress&)> certaintyOf;
};

/// A scan statistic over zones as coarse as its windows allow. Nothing where it would add no windows to the others'.
std::optional<SearchResult> scanCases(CaseSearch search, const ZonedCases& cases, const Simulation& simulation,
                                      const Progress& progress);

/// The deviance of the counts in squares of each size, from two grids half a square apart. Sets the profile's sizes and
/// scores; the best of a pattern is its highest score.
SearchResult compareSquares(const ZonedCases& cases, const Region& area, const Simulation& simulation,
                            ScaleProfile& profile, const Progress& progress);

} // namespace clusterscope
