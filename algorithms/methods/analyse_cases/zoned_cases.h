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
    /// From now on replicates keep the cases of each period among the cases and these controls of that period.
    void dateControls(const DatedControls& controls, const Progress& progress);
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

    /// Only where the controls have dates: the zone and period of each case and then of each control.
    std::optional<Relabelling> relabelling;
    std::vector<std::uint32_t> zoneOfPerson;
    std::vector<std::uint32_t> periodOfPerson;
};

} // namespace clusterscope
