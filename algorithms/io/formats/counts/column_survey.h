#pragma once

#include "io/formats/counts/count_table.h"

namespace clusterscope {

/// What the columns of a table hold, by their values and names.
struct ColumnSurvey {
    /// Numbers that could be counts of something.
    QStringList numbers;
    /// Dates, weeks, years and periods.
    QStringList times;
    /// Age and sex.
    QStringList strata;
    /// Other columns that tell an area's rows apart. Like times and strata, they may be numbers.
    QStringList keys;
    /// Whether some area has several rows.
    bool isLong = false;
};

/// Looks at all columns but the `used`.
ColumnSurvey surveyColumns(const CountTable& counts, const QStringList& used);

/// Whether every area that has rows has equally many, as in a table of totals and unlike a list of cases.
bool hasEqualRows(const CountTable& counts);

/// The values of a column that are not missing, in the order in which they first appear.
std::vector<QString> distinctValues(const std::vector<QString>& cells);

/// Whether a text is a date, a week, a month or a year.
bool isTimeLabel(const QString& text);

} // namespace clusterscope
