#include "methods/analyse_cases/zoned_cases.h"

#include "methods/shared/sorting/items_at.h"

#include <map>

namespace clusterscope {

ZonedCases::ZonedCases(CasePlaces cases, const CasePeriods& periods, const Population& population, const Region& area,
                       const Progress& progress)
    : given(cases), total(cases.total()), zones(population, area, zonesFor(total), progress), periods(periods),
      zoneOfCase(zones.ofPoints(cases.places, progress)), casesOfZone(zones.size()), casesOfPeriod(periods.count) {
    for (std::uint32_t index = 0; index < zoneOfCase.size(); ++index)
        casesOfZone[zoneOfCase[index]].push_back(index);
    for (std::size_t index = 0; index < periods.ofCase.size(); ++index)
        if (periods.ofCase[index] != CasePeriods::undated)
            casesOfPeriod[periods.ofCase[index]] += given.countAt(index);
}

void ZonedCases::relabelWithin(const DatedControls& controls, const CaseStrata& strata, const Progress& progress) {
    zoneOfPerson = zoneOfCase;
    std::ranges::copy(zones.ofPoints(controls.places, progress), std::back_inserter(zoneOfPerson));
    std::vector<std::uint32_t> periodOfPerson;
    if (!controls.periods.empty()) {
        periodOfPerson = periods.ofCase;
        std::ranges::copy(controls.periods, std::back_inserter(periodOfPerson));
    }
    relabelling.emplace(periodOfPerson, strata.ofEveryone(), size());
    // Whoever is drawn from a pool takes the period of one of its cases, which come first in it.
    periodsOfDrawn.resize(periods.ofCase.size());
    auto next = periodsOfDrawn.begin();
    for (const auto& [key, pool] : relabelling->pools()) {
        std::vector<std::uint32_t> own = itemsAt(periods.ofCase, std::span(pool.people).first(pool.cases));
        std::ranges::sort(own);
        next = std::ranges::copy(own, next).out;
    }
    relabelling->orderBy([&](std::uint32_t person) { return zoneOfPerson[person]; });
}

void ZonedCases::forEachExpected(const std::function<void(std::uint32_t, std::uint32_t, double)>& visit) const {
    if (periodsOfDrawn.empty())
        return;
    for (auto next = periodsOfDrawn.begin(); const auto& [key, pool] : relabelling.value().pools()) {
        std::map<std::uint32_t, double> casesByPeriod;
        for (std::uint32_t left = pool.cases; left > 0; --left)
            ++casesByPeriod[*next++];
        casesByPeriod.erase(CasePeriods::undated);
        for (const auto& [period, cases] : casesByPeriod)
            for (const std::uint32_t person : pool.people)
                visit(zoneOfPerson[person], period, cases / static_cast<double>(pool.people.size()));
    }
}

std::vector<double> ZonedCases::casesInZones() const {
    std::vector<double> cases(zones.size());
    for (std::size_t index = 0; index < zoneOfCase.size(); ++index)
        cases[zoneOfCase[index]] += given.countAt(index);
    return cases;
}

double ZonedCases::shareOfHousemates() const {
    // There are always some, also where the counts are too high, or too few are dated, to show them.
    constexpr double leastShare = 0.015;
    double crowded = 0;
    double byChance = 0;
    for (std::size_t zone = 0; zone < zones.size() && periods.count > 0; ++zone) {
        std::vector<double> counts(periods.count);
        for (const std::uint32_t index : casesOfZone[zone])
            if (periods.ofCase[index] != CasePeriods::undated)
                counts[periods.ofCase[index]] += given.countAt(index);
        for (std::size_t period = 0; period < periods.count; ++period) {
            // An outbreak's cells count once each, however many cases they have.
            const double expected = casesOfPeriod[period] * zones.people()[zone] / zones.population().total();
            crowded += counts[period] > 1 ? 1 : 0;
            byChance += 1 - std::exp(-expected) * (1 + expected);
        }
    }
    // Less its standard error; and doubled, for the larger households and those that two periods part.
    const double excess = crowded - byChance - std::sqrt(byChance);
    return std::clamp(2 * excess / static_cast<double>(size()), leastShare, 0.5);
}

std::vector<double> ZonedCases::sharesByPeriod(std::span<const std::uint32_t> chosen) const {
    std::vector shares(periods.count, totalOf(itemsAt(zones.people(), chosen)) / zones.population().total());
    if (!relabelling)
        return shares;
    std::vector<bool> isChosen(zones.size());
    for (const std::uint32_t zone : chosen)
        isChosen[zone] = true;
    std::ranges::fill(shares, 0);
    forEachExpected([&](std::uint32_t zone, std::uint32_t period, double cases) {
        shares[period] += isChosen[zone] ? cases / casesOfPeriod[period] : 0;
    });
    return shares;
}

} // namespace clusterscope
