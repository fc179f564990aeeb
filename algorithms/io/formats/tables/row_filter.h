#pragma once

#include "io/formats/tables/text_table.h"

namespace clusterscope {

/// An SQL condition on the rows of a table, such as status <> 'Not a case', which GDAL evaluates. Files and layers go
/// through it alike.
///
/// Letter case does not matter. A column of numbers is compared as numbers, and one of dates as texts like 2024-01-31.
/// An empty text is '', so that the example keeps a row without a status, unless the condition asks whether that column
/// IS NULL.
struct RowFilter {
    QString condition;
    /// How messages name the parameter.
    QString title;
    DateOrder dateOrder = DateOrder::Automatic;

    /// Those of a table's columns that it could need.
    QStringList columnsAmong(const QStringList& names) const;

    struct Outcome {
        std::vector<std::uint32_t> kept;
        /// The columns that it tests.
        QStringList columns;
        Ledger::Entry leftOut;
    };
    /// Refuses a condition that cannot be read, or that keeps no row. `names` are all the columns that there are.
    Outcome test(const TextTable& table, const QStringList& names) const;
    /// Leaves the other rows out of the table.
    void applyTo(TextTable& table) const;
};

/// The condition that keeps the rows whose cell in a column is one of these values, or with `isNegated` is none of
/// them.
QString conditionOn(const TextColumn& column, const std::vector<QString>& values, bool isNegated = false);

} // namespace clusterscope
