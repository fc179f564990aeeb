#pragma once

#include "io/formats/places/place_index.h"
#include "io/formats/values/categories.h"

#include <memory>

namespace clusterscope {

/// Why a row is not counted, whatever its area.
enum class SetAside : std::uint8_t { Total, Repeat, Negative, NoTime };

/// A table whose rows are tied to areas.
struct CountTable {
    TextTable table;
    /// The area of each row, or noIndex.
    std::vector<std::uint32_t> areas;
    /// Empty where the table is the attributes of a layer that has the places itself.
    QString idColumn;
    /// The IDs that match no area.
    QStringList unmatched;
    std::shared_ptr<const PlaceIndex> places;
    /// Of a table that had a column for each area, the column that now has their counts.
    QString countsOfAreas;
    /// It is empty until some row is set aside.
    std::vector<std::optional<SetAside>> reasons;

    bool isLayer() const { return idColumn.isEmpty(); }
    /// The row is then in no area.
    void setAside(std::size_t row, SetAside reason);
    std::optional<SetAside> reasonFor(std::size_t row) const { return reasons.empty() ? std::nullopt : reasons[row]; }
};

/// The columns in a list separated by commas or semicolons, as the table spells them.
QStringList columnsInList(const TextTable& table, const QString& list);

/// What an empty cell, or an area without a row, means. Leaving an area out may lose cases that other cells give it,
/// and only the last rule allows that.
enum class MissingRule { IsLeftOut, HasNoCases, IsLeftOutWithKnownCases };
/// What a cell such as "<5" means.
enum class SuppressedRule { Ask, IsMissing, CountsAsNone };

struct GapRules {
    MissingRule missing = MissingRule::IsLeftOut;
    SuppressedRule suppressed = SuppressedRule::Ask;

    bool missingIsZero() const { return missing == MissingRule::HasNoCases; }
    /// The rules for people, of whom there are never none for want of a number.
    GapRules withoutZeros() const { return {MissingRule::IsLeftOut, std::min(suppressed, SuppressedRule::IsMissing)}; }
};

/// Whether a cell of counts is neither a number nor missing.
bool isWithheld(const QString& cell);

/// A column of counts, NaN where one is missing. A negative count is refused. Rows in no area are not looked at.
std::vector<double> readCountColumn(const CountTable& counts, const QString& name, bool countsPeople = true,
                                    GapRules gaps = {}, const Notify& notify = ignoreNote);

/// The numbers of a column, in every row, for looking at before it is known what they are. NaN for whatever is unclear.
std::vector<double> numbersToInspect(const TextColumn& column);

/// For each row, the sum of the numbers in these columns, passing over other cells. Without columns each row is 1.
std::vector<double> knownSumsOf(const TextTable& table, const QStringList& columns);

} // namespace clusterscope
