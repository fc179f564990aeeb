#include "io/formats/counts/count_table.h"

#include "methods/shared/sorting/items_at.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {

void CountTable::setAside(std::size_t row, SetAside reason) {
    reasons.resize(areas.size());
    reasons[row] = reason;
    areas[row] = noIndex;
}

QStringList columnsInList(const TextTable& table, const QString& list) {
    if (const TextColumn* whole = list.isEmpty() ? nullptr : table.find(list))
        return {whole->name};
    QStringList names;
    for (const QString& name : list.split(list.contains(u';') ? u';' : u','))
        if (!name.trimmed().isEmpty())
            names << table.column(name.trimmed()).name;
    return names;
}

bool isWithheld(const QString& cell) {
    return !looksLikeNumber(cell) && !isMissingValue(cell);
}

std::vector<double> readCountColumn(const CountTable& counts, const QString& name, bool countsPeople, GapRules gaps,
                                    const Notify& notify) {
    const TextColumn& column = counts.table.column(name);
    const CellPlace where = counts.table.places(column);
    std::vector<QString> cells = column.cells;
    std::size_t suppressed = 0;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        if (counts.areas[row] == noIndex) {
            cells[row].clear();
        } else if (gaps.missingIsZero() && isMissingValue(cells[row])) {
            cells[row] = QStringLiteral("0");
        } else if (isWithheld(cells[row])) {
            if (gaps.suppressed == SuppressedRule::Ask)
                ask({noNumberText(where(row), cells[row]),
                     {{tr("Take all such cells as missing"), {{"SUPPRESSED", 1}}}}});
            cells[row] = gaps.suppressed == SuppressedRule::CountsAsNone ? QStringLiteral("0") : QString();
            ++suppressed;
        }
    }
    if (suppressed > 0)
        notify(Finding::doubt(
            gaps.suppressed == SuppressedRule::CountsAsNone
                ? trn("%1 has %n suppressed count, taken as none. Small areas therefore look better than they are. "
                      "Larger areas or a longer time would have fewer.",
                      "%1 has %n suppressed counts, taken as none. Small areas therefore look better than they are. "
                      "Larger areas or a longer time would have fewer.",
                      suppressed, counts.table.title(column))
                : trn("%1 has %n suppressed count, taken as missing. Such counts are the small ones, so the areas that "
                      "remain look worse than the map as a whole. Larger areas or a longer time would have fewer.",
                      "%1 has %n suppressed counts, taken as missing. Such counts are the small ones, so the areas "
                      "that "
                      "remain look worse than the map as a whole. Larger areas or a longer time would have fewer.",
                      suppressed, counts.table.title(column))));
    NumberHints hints = column.hints;
    hints.counts = countsPeople;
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
    Categories cells(column.cells);
    std::ranges::replace_if(cells.values, std::not_fn(looksLikeNumber), QString());
    NumberHints hints = column.hints;
    hints.counts = true;
    try {
        return itemsAt(parseNumberColumn(
                           cells.values, [](std::size_t) { return QString(); }, hints),
                       cells.ofRow);
    } catch (const InputError&) {
        return std::vector(column.cells.size(), nullNumber); // If the column is used, reading it says what is unclear.
    }
}

std::vector<double> knownSumsOf(const TextTable& table, const QStringList& columns) {
    std::vector<double> sums(table.rowCount(), columns.isEmpty() ? 1 : 0);
    for (const QString& name : columns)
        std::ranges::transform(sums, numbersToInspect(table.column(name)), sums.begin(),
                               [](double sum, double more) { return std::isnan(more) ? sum : sum + more; });
    return sums;
}

} // namespace clusterscope
