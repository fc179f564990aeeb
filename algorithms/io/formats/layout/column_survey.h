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

    /// A column that is different in nearly every row and is no count, as the cases' own IDs are.
    QString identifier;
    /// Whether some area has several rows.
    bool isLong = false;
    /// Whether some column has a whole number or a code of its own for nearly every row, whatever it is called.
    bool numbersRecords = false;

    /// The same without these columns.
    ColumnSurvey besides(const QStringList& used) const;
};

/// Looks at all columns but that of the IDs.
ColumnSurvey surveyColumns(const CountTable& counts);

/// Whether a column's name says that it counts cases, deaths or people.
bool namesCounts(const QString& name);

/// Whether a text is a date, a week, a month or a year.
bool isTimeLabel(const QString& text);
/// Whether it is that, or a week or month without its year: "Semana 05", "March".
bool namesOneTime(const QString& name);

} // namespace clusterscope
