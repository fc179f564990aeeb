#include "io/formats/counts/count_table.h"

#include "io/table/table.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The part of a cell that is its ID: all of it, or the code before or after a name.
enum class IdPart { Whole, First, Last };

QString partOfId(const QString& cell, IdPart part) {
    static const QRegularExpression first(QStringLiteral("^[(\\[]?([A-Za-z]{0,3}\\d[\\dA-Za-z]*)[)\\]]?[ :_-]+\\p{L}"));
    // The US Census writes 0500000US01001.
    static const QRegularExpression last(QStringLiteral("(?:\\p{L}\\.?[ ,:_(\\[-]+|\\dUS)([A-Za-z]{0,3}\\d+)[)\\]]?$"));
    return part == IdPart::Whole ? cell : (part == IdPart::First ? first : last).match(cell).captured(1);
}

struct IdReading {
    const TextColumn* column = nullptr;
    IdPart part = IdPart::Whole;
    std::size_t values = 0;
    std::size_t areas = 0;
    /// Small numbers match numbered areas by chance.
    bool mayBeChance = true;
};

/// A part counts only if it gives each area to one value, and most values an area.
IdReading idReadingOf(const TextColumn& column, const IdIndex& index) {
    const QSet<QString> values(column.cells.begin(), column.cells.end());
    for (const IdPart part : {IdPart::Whole, IdPart::First, IdPart::Last}) {
        IdReading reading{&column, part, static_cast<std::size_t>(values.size())};
        QSet<std::size_t> areas;
        std::size_t matches = 0;
        for (const QString& value : values) {
            if (const std::optional<std::size_t> area = index.find(partOfId(value, part))) {
                areas << *area;
                ++matches;
                reading.mayBeChance = reading.mayBeChance && parsePlainNumber(value).value_or(1e3) < 1e3;
            }
        }
        reading.areas = areas.size();
        if (part == IdPart::Whole ? matches > 0 : matches == reading.areas && 2 * matches > reading.values)
            return reading;
    }
    return {&column};
}

IdReading likelyIds(const TextTable& table, const AreaIds& areas, const IdIndex& index, const Notify& warn) {
    if (const TextColumn* namesake = table.find(areas.field))
        return idReadingOf(*namesake, index);
    const IdReading first = idReadingOf(table.columns.front(), index);
    if (first.areas > 0)
        return first;
    std::vector<IdReading> others;
    for (const TextColumn& column : table.columns)
        if (const IdReading one = idReadingOf(column, index);
            one.areas == areas.ids.size() || (!one.mayBeChance && 2 * one.areas > one.values))
            others.push_back(one);
    std::ranges::stable_sort(others, {}, &IdReading::part);
    if (others.empty() || (others.size() > 1 && others[0].part == others[1].part))
        return first;
    warn(tr("%1 was taken as the IDs, because the first column has none.", table.title(*others[0].column)));
    return others[0];
}

} // namespace

CountTable joinToAreas(TextTable table, const QString& idColumn, const AreaIds& areas, const Notify& warn) {
    const IdIndex index(areas.ids);
    if (!index.repeated().isEmpty())
        refuse(tr("%1 has repeated IDs: %2. Choose a field that is different for every area, or merge the parts of "
                  "each area with Dissolve.",
                  areas.title, listInQuotes(index.repeated())));
    const IdReading reading =
        idColumn.isEmpty() ? likelyIds(table, areas, index, warn) : idReadingOf(table.column(idColumn), index);
    const TextColumn& ids = *reading.column;
    if (index.find(ids.name) && std::ranges::count(ids.cells, ids.name) == 0 && table.columns.size() > 1 &&
        looksLikeNumber(table.columns.back().name))
        refuse(tr(
            "%1 has no column names: its first row is that of the area %2. Add a row of names, or set HEADER_ROW to 0.",
            table.label, inQuotes(ids.name)));
    if (reading.part != IdPart::Whole)
        warn(Finding::reading(
            tr("%1 was joined by the code in it, as in %2.", table.title(ids), inQuotes(ids.cells.front()))));
    std::vector<std::uint32_t> areaOfRow(table.rowCount());
    QHash<QString, std::uint32_t> known;
    QStringList unmatched;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const QString& id = ids.cells[row];
        if (!known.contains(id)) {
            if (index.isAmbiguous(partOfId(id, reading.part)))
                refuse(tr("%1: the ID %2 fits several areas. Spell it exactly as in %3.", table.places(ids)(row),
                          inQuotes(id), areas.title));
            if ((known[id] = static_cast<std::uint32_t>(index.find(partOfId(id, reading.part)).value_or(noIndex))) ==
                noIndex)
                unmatched << id;
        }
        areaOfRow[row] = known[id];
    }
    if (unmatched.size() == known.size())
        refuse(tr("%1 has IDs such as %2, and none is in %3, which has %4. Set ID_FIELD and TABLE_ID_FIELD to columns "
                  "that hold the same IDs.",
                  table.title(ids), listInQuotes(unmatched, 3), areas.title,
                  listInQuotes({areas.ids.begin(), areas.ids.end()}, 3)));
    const QString name = ids.name;
    return {std::move(table), std::move(areaOfRow), name, unmatched};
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

std::vector<double> readCountColumn(const CountTable& counts, const QString& name, bool countsPeople, GapRules gaps,
                                    const Notify& notify) {
    const TextColumn& column = counts.table.column(name);
    std::vector<QString> cells = column.cells;
    std::size_t suppressed = 0;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        if (counts.areas[row] == noIndex) {
            cells[row].clear();
        } else if (gaps.missingIsZero && isMissingValue(cells[row])) {
            cells[row] = QStringLiteral("0");
        } else if (gaps.acceptsSuppressed && !isMissingValue(cells[row]) && !looksLikeNumber(cells[row])) {
            cells[row].clear();
            ++suppressed;
        }
    }
    if (suppressed > 0)
        notify(Finding::doubt(
            trn("%1 has %n suppressed count, taken as missing. Such counts are the small ones, so the areas that "
                "remain look worse than the map as a whole. Larger areas or a longer time would have fewer.",
                "%1 has %n suppressed counts, taken as missing. Such counts are the small ones, so the areas that "
                "remain look worse than the map as a whole. Larger areas or a longer time would have fewer.",
                suppressed, counts.table.title(column))));
    NumberHints hints = column.hints;
    hints.counts = countsPeople;
    hints.mayBeTakenAsMissing = true;
    const CellPlace where = counts.table.places(column);
    std::vector<double> values = parseNumberColumn(cells, where, hints);
    // Beyond this a double no longer counts in ones, and it is more likely a code for "no data".
    constexpr double largestCount = 9e15;
    for (std::size_t row = 0; row < values.size(); ++row)
        if (values[row] < 0 || values[row] > largestCount)
            refuse(values[row] < 0 ? tr("%1: %2 is negative, which no count can be. Correct it, or empty the cell if "
                                        "it stands for a missing value.",
                                        where(row), inQuotes(cells[row]))
                                   : tr("%1: %2 is too large, which no count can be. Correct it, or empty the cell if "
                                        "it stands for a missing value.",
                                        where(row), inQuotes(cells[row])));
    return values;
}

std::vector<double> numbersToInspect(const TextColumn& column) {
    std::vector<QString> cells = column.cells;
    std::ranges::replace_if(cells, std::not_fn(looksLikeNumber), QString());
    NumberHints hints = column.hints;
    hints.counts = true;
    try {
        return parseNumberColumn(
            cells, [](std::size_t) { return QString(); }, hints);
    } catch (const InputError&) {
        return std::vector(cells.size(), nullNumber); // If the column is used, reading it says what is unclear.
    }
}

} // namespace clusterscope
