#include "processing/situation_report/situation.h"

#include "processing/shared/scan/robust_scan.h"

namespace clusterscope {
namespace {

RiskEstimate attackRateOf(double cases, double people) {
    if (!(people > 0))
        return {};
    const RiskEstimate rate = crudeRate(cases, people, 0.05);
    return {rate.value * attackRateBase, rate.lower * attackRateBase, rate.upper * attackRateBase};
}

} // namespace

bool isFullWeek(const Period& week) {
    return week.days.first.daysTo(week.days.second) == 6;
}

Situation::Situation(const ScanStudy& study, const CaseTraits& traits, std::span<const double> people)
    : study(study), traits(traits), casesByWeek(weeks().size()), deathsByWeek(weeks().size()),
      areas(study.data.hidesPlaces || areAddresses(study) ? 0 : study.data.counts.areas, CaseTotals{.isNew = true}) {
    for (std::size_t week = 0; week < weeks().size(); ++week)
        if (isFullWeek(weeks()[week]))
            lastFullWeek = week;
    const std::size_t latest = lastFullWeek.value_or(0);
    hasWeekBefore = latest > 0 && isFullWeek(weeks()[latest - 1]);

    for (const ListedCase& one : traits.cases) {
        const auto count = [&](CaseTotals& totals) {
            ++totals.cases;
            totals.deaths += one.hasDied ? 1 : 0;
            totals.lastWeek += one.week == latest ? 1 : 0;
            totals.weekBefore += one.week + 1 == latest ? 1 : 0;
            totals.isNew = totals.isNew && one.week >= latest;
        };
        count(all);
        ++casesByWeek[one.week];
        deathsByWeek[one.week] += one.hasDied ? 1 : 0;
        if (one.area == noIndex)
            count(unplaced);
        else if (hasAreas())
            count(areas[one.area]);
    }

    // The overall rate is that of the areas whose people are known.
    double casesAmongPeople = 0;
    for (std::size_t area = 0; area < areas.size(); ++area) {
        CaseTotals& totals = areas[area];
        totals.isNew = totals.isNew && totals.cases > 0 && latest > 0;
        totals.people = people[area];
        totals.attackRate = attackRateOf(totals.cases, totals.people);
        if (totals.people > 0) {
            all.people = std::fmax(all.people, 0) + totals.people;
            casesAmongPeople += totals.cases;
        }
    }
    all.attackRate = attackRateOf(casesAmongPeople, all.people);
}

std::vector<Point> Situation::placesOfCases() const {
    std::vector<Point> places;
    for (const ListedCase& one : traits.cases)
        if (one.area != noIndex)
            places.push_back(study.map.centres[study.data.firstRows[one.area]]);
    std::erase_if(places, std::not_fn(isFinite));
    return places;
}

std::vector<std::uint32_t> Situation::affectedAreas() const {
    std::vector<std::uint32_t> affected = eachRowAnArea(areas.size()).firstRows;
    std::erase_if(affected, [&](std::uint32_t area) { return areas[area].cases == 0; });
    std::ranges::sort(affected, {},
                      [&](std::uint32_t area) { return std::pair(-areas[area].cases, study.data.spokenNames[area]); });
    return affected;
}

} // namespace clusterscope
