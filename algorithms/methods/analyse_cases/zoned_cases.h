#pragma once

#include "methods/analyse_cases/analyse_cases.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/population/uneven_zones.h"

namespace clusterscope {

/// The cases, by zone and period.
struct ZonedCases {
    /// The arguments must outlive it.
    ZonedCases(CasePlaces cases, const CasePeriods& periods, const Population& population, const Region& area,
               const Progress& progress);

    std::size_t size() const { return total; }
    /// Whether the population is the cases themselves, so that a replicate only shuffles their dates.
    bool isShuffled() const { return zones.population().controlsBeside(size()) == 0; }
    /// From now on replicates keep the cases of each stratum among its cases and controls, and likewise those of each
    /// period if the controls have periods.
    void relabelWithin(const DatedControls& controls, const CaseStrata& strata, const Progress& progress);
    /// Calls visit(zone, period, cases) with what that relabelling expects of each person in each period.
    void forEachExpected(const std::function<void(std::uint32_t, std::uint32_t, double)>& visit) const;
    std::vector<double> casesInZones() const;
    /// About what share of the cases follow another in their household, from the zones that have several in a period.
    double shareOfHousemates() const;
    /// What chance gives some zones of each period's cases.
    std::vector<double> sharesByPeriod(std::span<const std::uint32_t> chosen) const;

    CasePlaces given;
    std::size_t total;
    Zones zones;
    const CasePeriods& periods;
    /// These two go by the indices of the given places.
    std::vector<std::uint32_t> zoneOfCase;
    std::vector<std::vector<std::uint32_t>> casesOfZone;
    /// The cases of the whole map in each period.
    std::vector<double> casesOfPeriod;
    std::optional<UnevenZones> uneven;

    /// Only where the controls have dates or strata: the zone of each case and then of each control, and the period
    /// of each case that the relabelling draws, in an order that the rows do not change.
    std::optional<Relabelling> relabelling;
    std::vector<std::uint32_t> zoneOfPerson;
    std::vector<std::uint32_t> periodsOfDrawn;
};

} // namespace clusterscope
