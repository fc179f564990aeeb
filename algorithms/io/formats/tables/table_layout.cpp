#include "io/formats/tables/table_layout.h"

#include "methods/shared/control/limits.h"

#include <QSet>

#include <algorithm>
#include <span>

namespace clusterscope {
namespace {

/// How many rows are looked at to find the column names and the decimal mark.
constexpr std::size_t layoutSample = 200;

QString tidiedCell(QString cell) {
    if (std::ranges::any_of(cell, [](QChar letter) { return letter.unicode() >= 0x80; }))
        cell = cell.replace(QChar::Nbsp, u' ').remove(u'\u200B').normalized(QString::NormalizationForm_C);
    cell = std::move(cell).trimmed();
    const bool keptAsText =
        cell.size() >= 3 && cell.startsWith(QStringLiteral("=\"")) && cell.count(u'"') == 2 && cell.endsWith(u'"');
    return keptAsText ? cell.mid(2, cell.size() - 3) : cell;
}

bool isFilled(const QString& cell) {
    return !cell.isEmpty();
}

bool isFilledAt(const GridRow& row, std::size_t column) {
    return column < row.cells.size() && isFilled(row.cells[column]);
}

const QString& firstFilled(const GridRow& row) {
    return *std::ranges::find_if(row.cells, isFilled);
}

bool holdsData(const GridRow& row) {
    return std::ranges::any_of(row.cells,
                               [](const QString& cell) { return looksLikeNumber(cell) || looksLikeDate(cell); });
}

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

std::size_t headerIndex(std::span<const GridRow> rows) {
    const std::vector<std::size_t> columns = mainColumns(rows);
    if (columns.size() < 2)
        return 0;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        // R and pandas leave the first column without a name.
        const auto fills = [&](std::size_t column) { return isFilledAt(rows[index], column); };
        if (!std::all_of(columns.begin() + 1, columns.end(), fills) || precedesNames(rows, index))
            continue;
        if (index == 0 || !holdsData(rows[index]) || holdsData(rows[index - 1]))
            return index;
        // The first full row is data when the names above it leave a column out.
        const auto named =
            std::ranges::count_if(columns, [&](auto column) { return isFilledAt(rows[index - 1], column); });
        return 2 * static_cast<std::size_t>(named) > columns.size() ? index - 1 : index;
    }
    return 0;
}

bool isUnitsRow(const GridRow& row, const GridRow& header, const GridRow& next) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if(header.cells, isFilled) - header.cells.begin());
    const bool bracketed = firstFilled(row).startsWith(u'(') || firstFilled(row).startsWith(u'[');
    return (!isFilledAt(row, first) || bracketed) && !holdsData(row) && holdsData(next);
}

bool isFootnote(const GridRow& row, const GridRow& before, const GridRow& header) {
    if (std::ranges::count_if(row.cells, isFilled) > 1 || std::ranges::count_if(header.cells, isFilled) < 2 ||
        holdsData(row))
        return false;
    const QString& text = firstFilled(row);
    return row.number > before.number + 1 || std::ranges::count_if(before.cells, isFilled) == 1 ||
           !text.front().isLetterOrNumber() || text.contains(u':') || text.count(u' ') >= 3;
}

/// Where other rows say "Total" or "Both" too, it is a value of that column, such as a sex.
bool isTotalsRow(const GridRow& row, std::span<const GridRow> rows) {
    const auto column = static_cast<std::size_t>(&firstFilled(row) - row.cells.data());
    const auto saysTheSame = [&](const GridRow& other) {
        return isFilledAt(other, column) && other.cells[column] == row.cells[column];
    };
    return meansTotal(row.cells[column]) && std::ranges::count_if(rows, saysTheSame) == 1;
}

/// The rows below the names, without a row of units, totals and footnotes.
std::span<GridRow> dataRows(std::span<GridRow> rows, const TextTable& table, const Notify& notify) {
    const GridRow& header = rows.front();
    const auto leaveOut = [&](const GridRow& row, const char* what) {
        notify(QStringLiteral("%1, %2 %3 (%4) was left out as %5.")
                   .arg(table.label, table.rowWord, QString::number(row.number), inQuotes(firstFilled(row)), what));
    };
    std::size_t begin = 1;
    std::size_t end = rows.size();
    while (end > begin + 1 && isFootnote(rows[end - 1], rows[end - 2], header))
        leaveOut(rows[--end], "a note");
    if (end > begin + 1 && isUnitsRow(rows[begin], header, rows[begin + 1]))
        leaveOut(rows[begin++], "a row of units");
    if (end > begin + 1 && isTotalsRow(rows[end - 1], rows.subspan(begin, end - begin)))
        leaveOut(rows[--end], "a row of totals");
    if (end > begin + 1 && isTotalsRow(rows[begin], rows.subspan(begin, end - begin)))
        leaveOut(rows[begin++], "a row of totals");
    return rows.subspan(begin, end - begin);
}

/// A line with more values than there are names has them under the wrong ones.
void checkLineLengths(const GridRow& header, std::span<const GridRow> rows, const TextTable& table,
                      const Notify& notify) {
    const std::size_t width = header.cells.size();
    const auto named =
        width - (std::find_if(header.cells.rbegin(), header.cells.rend(), isFilled) - header.cells.rbegin());
    std::vector<std::size_t> shortRows;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const std::vector<QString>& cells = rows[index].cells;
        if (cells.size() > width && std::any_of(cells.begin() + named, cells.end(), isFilled))
            refuse(table.place(index), " has ", cells.size(), " values, but line ", header.number, " names ", named,
                   " columns. Put values that contain the separator in double quotes, and name every column.");
        if (cells.size() < named)
            shortRows.push_back(index);
    }
    if (!shortRows.empty())
        notify(table.place(shortRows.front()) +
               QStringLiteral(" is the first of %1 with fewer values than columns. The rest were taken as missing.")
                   .arg(shortRows.size()));
}

std::vector<TextColumn> columnsOfRows(const GridRow& header, std::span<GridRow> rows, const TextTable& table,
                                      const Progress& progress) {
    std::size_t width = header.cells.size();
    for (const GridRow& row : rows)
        width = std::max(width, row.cells.size());
    if (width * rows.size() > static_cast<std::size_t>(limits::countCells))
        refuse(table.label, " has ", rows.size(), " rows of ", width, " columns; the limit is ", limits::countCells,
               " cells. Remove the columns you do not need.");
    std::vector<TextColumn> columns(width);
    for (std::size_t index = 0; index < rows.size(); ++index) {
        progress.step(index, rows.size());
        std::vector<QString> cells = std::move(rows[index].cells);
        cells.resize(width);
        for (std::size_t column = 0; column < width; ++column)
            columns[column].cells.push_back(std::move(cells[column]));
    }
    QHash<QString, int> uses;
    for (std::size_t column = 0; column < width; ++column) {
        if (!isFilledAt(header, column) && std::ranges::none_of(columns[column].cells, isFilled))
            continue;
        QString name =
            isFilledAt(header, column) ? header.cells[column].simplified() : QStringLiteral("field_%1").arg(column + 1);
        while (uses.contains(name.toCaseFolded()))
            name += QStringLiteral("_%1").arg(++uses[name.toCaseFolded()]);
        uses[name.toCaseFolded()] = 1;
        columns[column].name = name;
    }
    std::erase_if(columns, [](const TextColumn& column) { return column.name.isEmpty(); });
    return columns;
}

/// The decimal mark that some columns prove and none contradicts.
DecimalMark provenMark(const std::vector<TextColumn>& columns) {
    QSet<int> marks;
    for (const TextColumn& column : columns) {
        const auto end = column.cells.begin() + std::min(column.cells.size(), layoutSample);
        if (const DecimalMark mark = decimalMarkOf({column.cells.begin(), end}); mark != DecimalMark::Unknown)
            marks << static_cast<int>(mark);
    }
    return marks.size() == 1 ? static_cast<DecimalMark>(*marks.begin()) : DecimalMark::Unknown;
}

} // namespace

void CellGrid::add(GridRow row) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        QString& cell = row.cells[column];
        cell = tidiedCell(std::move(cell));
        // Long tables repeat their IDs, which can share their memory.
        if (!rows.empty() && isFilledAt(rows.back(), column) && rows.back().cells[column] == cell)
            cell = rows.back().cells[column];
    }
    if (std::ranges::any_of(row.cells, isFilled))
        rows.push_back(std::move(row));
}

TextTable tableInGrid(CellGrid grid, const TableOptions& options) {
    TextTable table{grid.label, grid.isSheet ? QStringLiteral("row") : QStringLiteral("line")};
    const std::span<GridRow> rows = grid.rows;
    if (rows.empty())
        refuse(grid.label, " is empty. Export it again.");
    const std::size_t headerAt = headerIndex(rows.first(std::min(rows.size(), layoutSample)));
    const GridRow& header = rows[headerAt];
    if (std::ranges::all_of(header.cells,
                            [](const QString& cell) { return looksLikeNumber(cell) || looksLikeDate(cell); }))
        refuse(grid.label, " has no column names: ", table.rowWord, " ", header.number,
               " holds numbers only. Add a row of names above the data.");
    if (headerAt > 0)
        options.notify(QStringLiteral("%1: the column names are in %2 %3; what is above them was left out.")
                           .arg(grid.label, table.rowWord, QString::number(header.number)));

    const std::span<GridRow> data = dataRows(rows.subspan(headerAt), table, options.notify);
    if (data.empty())
        refuse(grid.label, " has no rows of data below the column names in ", table.rowWord, " ", header.number,
               ". Export it again.");
    for (const GridRow& row : data)
        table.rowNumbers.push_back(row.number);
    if (!grid.isSheet)
        checkLineLengths(header, data, table, options.notify);
    table.columns = columnsOfRows(header, data, table, options.progress);
    const NumberHints hints{.mark = provenMark(table.columns), .typed = grid.isSheet, .chosen = options.mark};
    for (TextColumn& column : table.columns)
        column.hints = hints;
    return table;
}

} // namespace clusterscope
