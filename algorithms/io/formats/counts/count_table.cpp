#include "io/formats/counts/count_table.h"

#include <QSet>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

std::size_t areasNamedIn(const TextColumn& column, const IdIndex& index) {
    QSet<std::size_t> areas;
    for (const QString& id : QSet<QString>(column.cells.begin(), column.cells.end()))
        if (const auto area = index.find(id))
            areas << *area;
    return static_cast<std::size_t>(areas.size());
}

const TextColumn& likelyIdColumn(const TextTable& table, const AreaIds& areas, const IdIndex& index,
                                 const Notify& warn) {
    if (const TextColumn* namesake = table.find(areas.field))
        return *namesake;
    const TextColumn& first = table.columns.front();
    // Small counts match some numbered areas by chance, but not all of them.
    const auto namesAll = [&](const TextColumn& column) { return areasNamedIn(column, index) == areas.ids.size(); };
    if (areasNamedIn(first, index) > 0 || std::ranges::count_if(table.columns, namesAll) != 1)
        return first;
    const TextColumn& other = *std::ranges::find_if(table.columns, namesAll);
    warn(table.title(other) + QStringLiteral(" was taken as the IDs, because the first column has none."));
    return other;
}

/// The position of a column that is the sum of the others, which would count everyone twice.
std::optional<int> totalColumnAmong(const CountTable& counts, const QStringList& names) {
    if (const auto named = std::ranges::find_if(names, meansTotal); named != names.end() && names.size() > 1)
        return static_cast<int>(named - names.begin());
    if (names.size() < 3 || counts.table.rowCount() < 5)
        return std::nullopt;
    std::vector<std::vector<double>> columns;
    std::vector<double> sums(counts.table.rowCount());
    for (const QString& name : names) {
        columns.push_back(readCountColumn(counts, name));
        std::ranges::transform(sums, columns.back(), sums.begin(), std::plus());
    }
    const auto isHalf = [](double value, double sum) { return !(std::abs(2 * value - sum) > 1e-9 * sum); };
    const auto isTotal = [&](const std::vector<double>& column) { return std::ranges::equal(column, sums, isHalf); };
    if (std::ranges::count_if(columns, isTotal) != 1)
        return std::nullopt;
    return static_cast<int>(std::ranges::find_if(columns, isTotal) - columns.begin());
}

} // namespace

CountTable joinToAreas(TextTable table, const QString& idColumn, const AreaIds& areas, const Notify& warn) {
    const IdIndex index(areas.ids);
    if (!index.repeated().isEmpty())
        refuse(areas.title, " has repeated IDs: ", listInQuotes(index.repeated()),
               ". Choose a field that is different for every area, or merge the parts of each area with Dissolve.");
    const TextColumn& ids = idColumn.isEmpty() ? likelyIdColumn(table, areas, index, warn) : table.column(idColumn);
    std::vector<std::uint32_t> areaOfRow(table.rowCount());
    QHash<QString, std::uint32_t> known;
    QStringList unmatched;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const QString& id = ids.cells[row];
        if (!known.contains(id)) {
            if (index.isAmbiguous(id))
                refuse(table.places(ids)(row), ": the ID ", inQuotes(id),
                       " fits several areas. Spell it exactly as in ", areas.title, ".");
            if ((known[id] = static_cast<std::uint32_t>(index.find(id).value_or(noIndex))) == noIndex)
                unmatched << id;
        }
        areaOfRow[row] = known[id];
    }
    if (unmatched.size() == known.size())
        refuse(table.title(ids), " has IDs such as ", listInQuotes(unmatched, 3), ", and none is in ", areas.title,
               ", which has ", listInQuotes({areas.ids.begin(), areas.ids.end()}, 3),
               ". Set ID_FIELD and TABLE_ID_FIELD to columns that hold the same IDs.");
    if (!unmatched.isEmpty())
        warn(QStringLiteral("%1: %2 row(s) were left out because their IDs match no area: %3.")
                 .arg(table.title(ids), QString::number(std::ranges::count(areaOfRow, noIndex)),
                      listInQuotes(unmatched, 20)));
    const QString name = ids.name;
    return {std::move(table), std::move(areaOfRow), name};
}

QStringList otherCountColumns(const CountTable& counts, const QStringList& taken, const Notify& warn) {
    QStringList names;
    QStringList skipped;
    for (const TextColumn& column : counts.table.columns) {
        if (column.name == counts.idColumn ||
            std::ranges::any_of(taken, [&](const QString& name) { return looseKey(name) == looseKey(column.name); }))
            continue;
        // R and pandas number the rows in a first column without a name.
        const bool isRowNumber = &column == &counts.table.columns.front() && column.name == QStringLiteral("field_1");
        const auto isText = [](const QString& cell) {
            return std::ranges::any_of(cell, [](QChar letter) { return letter.isLetter(); });
        };
        const bool holdsCounts =
            std::ranges::any_of(column.cells, looksLikeNumber) ||
            (std::ranges::none_of(column.cells, isText) && std::ranges::none_of(column.cells, looksLikeDate) &&
             !std::ranges::all_of(column.cells, isMissingValue));
        (holdsCounts && !isRowNumber ? names : skipped) << column.name;
    }
    if (!skipped.isEmpty())
        warn(counts.table.label + QStringLiteral(" has columns without counts, which were left out: ") +
             listInQuotes(skipped) + u'.');
    if (const auto total = totalColumnAmong(counts, names))
        warn(counts.table.title(counts.table.column(names.takeAt(*total))) +
             QStringLiteral(" was left out as the total of the others."));
    return names;
}

QStringList columnsInList(const TextTable& table, const QString& list) {
    if (const TextColumn* whole = table.find(list))
        return {whole->name};
    QStringList names;
    for (const QString& name : list.split(list.contains(u';') ? u';' : u','))
        if (!name.trimmed().isEmpty())
            names << table.column(name.trimmed()).name;
    return names;
}

std::vector<double> readCountColumn(const CountTable& counts, const QString& name, bool countsPeople) {
    const TextColumn& column = counts.table.column(name);
    std::vector<QString> cells = column.cells;
    for (std::size_t row = 0; row < cells.size(); ++row)
        if (counts.areas[row] == noIndex)
            cells[row].clear();
    NumberHints hints = column.hints;
    hints.counts = countsPeople;
    const CellPlace where = counts.table.places(column);
    std::vector<double> values = parseNumberColumn(cells, where, hints);
    // Beyond this a double no longer counts in ones, and it is more likely a code for "no data".
    constexpr double largestCount = 9e15;
    for (std::size_t row = 0; row < values.size(); ++row)
        if (values[row] < 0 || values[row] > largestCount)
            refuse(where(row), ": ", inQuotes(cells[row]), values[row] < 0 ? " is negative" : " is too large",
                   ", which no count can be. Correct it, or empty the cell if it stands for a missing value.");
    return values;
}

} // namespace clusterscope
