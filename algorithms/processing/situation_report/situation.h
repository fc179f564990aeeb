#pragma once

#include "methods/rates/rates.h"
#include "processing/shared/signals/signals.h"
#include "processing/situation_report/case_traits.h"

namespace clusterscope {

/// The cases of one area, or of the whole list.
struct CaseTotals {
    double cases = 0;
    double deaths = 0;
    /// The cases in the last full week, and in the week before that.
    double lastWeek = 0;
    double weekBefore = 0;
    /// Whether its first case is of the last full week or later.
    bool isNew = false;
    /// It is NaN without a population.
    double people = nullNumber;
    /// Cases for each `attackRateBase` people.
    RiskEstimate attackRate;
};

inline constexpr double attackRateBase = 10'000;

/// What a line list says of an outbreak.
struct Situation {
    /// `people` has a number for each area, or NaN. The study and the traits must outlive it.
    Situation(const ScanStudy& study, const CaseTraits& traits, std::span<const double> people);

    const std::vector<Period>& weeks() const { return study.data.periods; }
    QDate lastDay() const { return weeks().back().days.second; }
    /// Whether the places are areas that a report may list, and not homes.
    bool hasAreas() const { return !areas.empty(); }
    /// The areas that have cases, from the one with most.
    std::vector<std::uint32_t> affectedAreas() const;
    /// In working coordinates, for each case that has one.
    std::vector<Point> placesOfCases() const;

    const ScanStudy& study;
    const CaseTraits& traits;
    /// These include the cases that are in no area.
    CaseTotals all;
    std::vector<double> casesByWeek;
    std::vector<double> deathsByWeek;
    CaseTotals unplaced;
    /// There is none if the list has no full week.
    std::optional<std::size_t> lastFullWeek;
    /// Whether there is a full week before that.
    bool hasWeekBefore = false;
    std::vector<CaseTotals> areas;
};

/// Whether a period has all seven days.
bool isFullWeek(const Period& week);

} // namespace clusterscope
