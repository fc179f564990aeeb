#pragma once

#include "io/formats/counts/count_table.h"
#include "io/formats/counts/periods.h"
#include "methods/shared/counts/area_counts.h"

namespace clusterscope {

/// Where one kind of count is. Several columns are strata.
struct CountColumns {
    /// Null where it was not given.
    const CountTable* table = nullptr;
    /// As the table spells them. Cases without any count one for each row.
    QStringList names;
};

/// Rates from outside the study, in cases for each `per` people.
struct ReferenceRates {
    /// In the order of the population's strata.
    std::vector<double> list;
    /// Or by name: the strata columns (else the first), and a column "rate" (else the last).
    std::optional<TextTable> table;
    double per = 1;

    bool isGiven() const { return !list.empty() || table; }
};

struct CountRequest {
    /// For messages; there are as many areas as names.
    std::vector<QString> areaNames;
    CountColumns cases;
    CountColumns population;
    CountColumns expected;
    CountColumns controls;
    /// Of long tables.
    QStringList strataColumns;
    QString timeColumn;
    TimeOptions time;
    ReferenceRates reference;
    /// Whether the people who are not cases become the controls, so that cases may not exceed the population.
    bool needsControls = false;

    Notify notify = ignoreNote;
    Progress progress;
};

struct TalliedCounts {
    AreaCounts counts;
    /// Empty without a time column.
    std::vector<Period> periods;
    /// What the expected counts are standardised for; empty if nothing.
    QStringList strata;
    /// The period of each row of the cases' table; noIndex for a row that was left out.
    std::vector<std::uint32_t> periodOfRow;
};

/// Adds up wide and long tables by area and period, and standardises indirectly unless expected counts are given.
/// Whatever is left out, assumed or missing is told to `notify`; what cannot be right is refused, naming the row.
TalliedCounts tallyCounts(const CountRequest& request);

} // namespace clusterscope
