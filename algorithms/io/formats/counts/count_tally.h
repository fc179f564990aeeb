#pragma once

#include "io/formats/counts/count_request.h"
#include "io/formats/places/place_review.h"
#include "methods/shared/counts/standardisation.h"

namespace clusterscope {

/// The rows of a table of cases, once they are filtered.
struct CaseRows {
    TextTable table;
    /// The area of each row, or noIndex.
    std::vector<std::uint32_t> areas;
    /// The period of each row, whether or not it has an area. It is noIndex for a row in none, or set aside.
    std::vector<std::uint32_t> periods;
};

struct TalliedCounts {
    AreaCounts counts;
    /// Empty without a time column.
    std::vector<Period> periods;
    /// What the expected counts are standardised for; empty if nothing.
    QStringList strata;
    /// Where the request has a standard, and both cases and population have strata.
    std::optional<DirectStrata> direct;
    /// For each part of the counts.
    QStringList partNames;
    /// What the expected counts allow for, for a verdict: "Adjusted for age and sex." Empty where a doubt says it, or
    /// there are only cases.
    QString adjustment;
    /// Whether a population was given, and not made of cases and controls.
    bool hasPopulation = false;
    /// Whether it was added up over times that are not kept apart as periods.
    bool isPersonTime = false;
    /// The period of each row of the cases' table; noIndex for a row that was left out.
    std::vector<std::uint32_t> periodOfRow;
    /// That of the cases, and then those of the other tables.
    std::vector<Ledger> ledgers;
    /// For each area, how many rows of the cases were counted in it.
    std::vector<std::size_t> rowsOfArea;
    /// The names in the table of cases that match no area.
    PlaceReview review;
    /// It is empty unless the request keeps rows.
    CaseRows caseRows;

    /// Whether the periods are stretches of the calendar.
    bool periodsAreDays() const { return !periods.empty() && periods.front().days.first.isValid(); }
};

/// Completes the request as a CountLayout, adds up by area and period, and standardises indirectly unless expected
/// counts are given. Whatever is left out, assumed or missing is told to `notify`; what cannot be right is refused,
/// naming the row.
TalliedCounts tallyCounts(const CountRequest& given);

} // namespace clusterscope
