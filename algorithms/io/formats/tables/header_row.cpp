#include "io/formats/tables/header_row.h"

#include "io/formats/time/dates.h"

#include <QSet>

namespace clusterscope {
namespace {

/// The columns that most rows fill. Rows of one cell are titles and notes, and have no say.
std::vector<std::size_t> mainColumns(std::span<const GridRow> rows) {
    std::vector<std::size_t> uses;
    std::size_t voters = 0;
    for (const GridRow& row : rows) {
        if (std::ranges::count_if(row.cells, isFilled) < 2)
            continue;
        ++voters;
        uses.resize(std::max(uses.size(), row.cells.size()));
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            uses[column] += isFilled(row.cells[column]) ? 1 : 0;
    }
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < uses.size(); ++column)
        if (2 * uses[column] > voters)
            columns.push_back(column);
    return columns;
}

/// Whether a row as wide as the table is still a remark or a row of group names, with the real names below it.
bool precedesNames(std::span<const GridRow> rows, std::size_t index) {
    if (index + 2 >= rows.size())
        return false;
    const GridRow& row = rows[index];
    const auto isRemark = [](const GridRow& any) {
        return firstFilled(any).startsWith(u'#') || firstFilled(any).endsWith(u':');
    };
    const GridRow& next = rows[index + 1];
    if (holdsData(next))
        return isRemark(row) && isRemark(next);
    const auto repeats =
        std::ranges::adjacent_find(row.cells, [](const auto& a, const auto& b) { return isFilled(a) && a == b; });
    const bool standsApart = next.number > row.number + 1 || repeats != row.cells.end();
    return isRemark(row) || (standsApart && holdsData(rows[index + 2]));
}

bool isUnitsRow(const GridRow& row, const GridRow& header, const GridRow& next) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if(header.cells, isFilled) - header.cells.begin());
    const bool bracketed = firstFilled(row).startsWith(u'(') || firstFilled(row).startsWith(u'[');
    return (!isFilledAt(row, first) || bracketed) && !holdsData(row) && holdsData(next);
}

bool hasRepeatedNames(const GridRow& row) {
    const QSet<QString> names(row.cells.begin(), row.cells.end());
    return names.size() - (names.contains(QString()) ? 1 : 0) < std::ranges::count_if(row.cells, isFilled);
}

/// Whether every column of numbers begins with words of its own.
bool describesNumbersBelow(std::span<const GridRow> rows) {
    QSet<QString> descriptions;
    int columns = 0;
    for (std::size_t column = 0; column < rows[1].cells.size(); ++column) {
        const auto isNumber = [&](const GridRow& row) {
            return isFilledAt(row, column) && looksLikeNumber(row.cells[column]);
        };
        if (2 * std::ranges::count_if(rows.subspan(1), isNumber) < std::ssize(rows))
            continue;
        const QString cell = isFilledAt(rows[0], column) ? rows[0].cells[column] : QString();
        const auto repeats = [&](const GridRow& row) { return isFilledAt(row, column) && row.cells[column] == cell; };
        if (isMissingValue(cell) || isSuppressedValue(cell) || std::ranges::any_of(rows.subspan(1), repeats))
            return false;
        descriptions << cell;
        ++columns;
    }
    // One short word above one column may be a value that could not be read.
    return columns == 1 ? descriptions.begin()->size() > 15 : descriptions.size() > 1;
}

/// The last of several rows of words that name all the columns only together, as merged cells leave them. Headings of
/// one cell may follow them.
std::optional<std::size_t> stackedNamesAbove(std::span<const GridRow> rows, const std::vector<std::size_t>& columns) {
    while (!rows.empty() && std::ranges::count_if(rows.back().cells, isFilled) < 2)
        rows = rows.first(rows.size() - 1);
    if (rows.size() < 2 || holdsData(rows.back()))
        return std::nullopt;
    const auto [names, first] = completedHeader(rows, rows.size() - 1);
    const auto isNamed = [&names = names](std::size_t column) { return isFilledAt(names, column); };
    return first + 1 < rows.size() && std::ranges::all_of(columns, isNamed) ? std::optional(rows.size() - 1)
                                                                            : std::nullopt;
}

} // namespace

std::size_t headerIndex(std::span<const GridRow> rows) {
    const std::vector<std::size_t> columns = mainColumns(rows);
    if (columns.size() < 2)
        return 0;
    const auto fillsMost = [&](std::size_t index, std::size_t with) {
        const auto isNamed = [&](auto column) {
            return isFilledAt(rows[index], column) || isFilledAt(rows[with], column);
        };
        const auto named = std::ranges::count_if(columns, isNamed);
        return named > 1 && 2 * named >= std::ssize(columns);
    };
    for (std::size_t index = 0; index < rows.size(); ++index) {
        // R and pandas leave the first column without a name.
        const auto fills = [&](std::size_t column) { return isFilledAt(rows[index], column); };
        if (!std::all_of(columns.begin() + 1, columns.end(), fills) || precedesNames(rows, index))
            continue;
        if (index == 0 || !holdsData(rows[index]) ||
            (!fills(columns[0]) && !holdsData(rows[index - 1]) && hasRepeatedNames(rows[index])))
            return index;
        if (const std::optional<std::size_t> stacked = stackedNamesAbove(rows.first(index), columns))
            return *stacked;
        // The first full row is data when the names above it leave a column out, and so are the rows between.
        std::size_t above = index - 1;
        while (above > 0 && holdsData(rows[above]) && fillsMost(above, above))
            --above;
        const bool hasGroups =
            above > 0 && !holdsData(rows[above - 1]) && std::ranges::count_if(rows[above].cells, isFilled) > 1;
        const bool mayBeNames = !holdsData(rows[above]) || above + 1 < index;
        return mayBeNames && fillsMost(above, hasGroups ? above - 1 : above) ? above : index;
    }
    return 0;
}

std::pair<GridRow, std::size_t> completedHeader(std::span<const GridRow> rows, std::size_t index) {
    GridRow header = rows[index];
    for (; index > 0 && rows[index - 1].number + 1 == rows[index].number; --index) {
        const GridRow& above = rows[index - 1];
        const bool needsGroups = hasRepeatedNames(header);
        const bool isIncomplete = needsGroups || !isFilledAt(header, 0);
        if (!isIncomplete || std::ranges::count_if(above.cells, isFilled) < 2)
            break;
        header.cells.resize(std::max(header.cells.size(), above.cells.size()));
        QString group;
        for (std::size_t column = 0; column < header.cells.size(); ++column) {
            QString& name = header.cells[column];
            if (isFilledAt(above, column))
                group = above.cells[column];
            if (name.isEmpty())
                name = isFilledAt(above, column) ? std::exchange(group, {}) : QString();
            else if (needsGroups && !group.isEmpty() && group != name)
                name = group + u' ' + name;
        }
    }
    return {header, index};
}

bool isSecondHeader(const GridRow& header, std::span<const GridRow> rows) {
    if (rows.size() < 2 || holdsData(rows[0]))
        return false;
    const auto isTag = [](const QString& cell) {
        return cell.isEmpty() || (cell.size() > 1 && cell[0] == u'#' && cell[1].isLower());
    };
    return std::ranges::all_of(rows[0].cells, isTag) || isUnitsRow(rows[0], header, rows[1]) ||
           describesNumbersBelow(rows);
}

} // namespace clusterscope
