#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/values/ids.h"

#include <limits>

namespace clusterscope {

/// In a list of areas, periods or rows: none.
inline constexpr std::uint32_t noIndex = std::numeric_limits<std::uint32_t>::max();

/// A table whose rows are tied to areas.
struct CountTable {
    TextTable table;
    /// The area of each row, or noIndex.
    std::vector<std::uint32_t> areas;
    /// Empty where the table is the attributes of the areas' own layer.
    QString idColumn;
    /// The IDs that match no area.
    QStringList unmatched;
    /// Whether each row only repeats the sum of others; empty if none does. Such rows are in no area.
    std::vector<bool> isTotal;

    bool isLayer() const { return idColumn.isEmpty(); }
};

/// The IDs of the areas, for joining tables to them.
struct AreaIds {
    /// For messages: Layer "counties", field "FIPS".
    QString title;
    QString field;
    std::vector<QString> ids;
};

/// Joins by `idColumn`; if that is empty, by the column named as the areas' field, or else the first (or if that has no
/// ID, the one that clearly has). A code beside a name, as in "711 Vila A", is an ID too. Refuses repeated area IDs, an
/// ID that fits several areas, and a table that fits none.
CountTable joinToAreas(TextTable table, const QString& idColumn, const AreaIds& areas, const Notify& warn);

/// The columns in a list separated by commas or semicolons, as the table spells them.
QStringList columnsInList(const TextTable& table, const QString& list);

/// What the user has said of cells without a count.
struct GapRules {
    /// An empty cell, or an area without a row, has no cases. Otherwise it is left out.
    bool missingIsZero = false;
    /// A cell such as "<5" is missing, and never zero. Otherwise it is refused.
    bool acceptsSuppressed = false;
};

/// A column of counts, NaN where one is missing. A negative count is refused. Rows in no area are not looked at.
std::vector<double> readCountColumn(const CountTable& counts, const QString& name, bool countsPeople = true,
                                    GapRules gaps = {}, const Notify& notify = ignoreNote);

/// The numbers of a column, in every row, for looking at before it is known what they are. NaN for whatever is unclear.
std::vector<double> numbersToInspect(const TextColumn& column);

} // namespace clusterscope
