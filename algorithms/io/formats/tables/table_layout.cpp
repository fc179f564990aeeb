#include "io/formats/tables/table_layout.h"

#include "io/formats/tables/header_row.h"
#include "methods/shared/control/limits.h"

#include <QRegularExpression>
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

bool isFootnote(const GridRow& row, const GridRow& before, const GridRow& header) {
    if (std::ranges::count_if(row.cells, isFilled) > 1 || std::ranges::count_if(header.cells, isFilled) < 2 ||
        holdsData(row))
        return false;
    const QString& text = firstFilled(row);
    return row.number > before.number + 1 || std::ranges::count_if(before.cells, isFilled) == 1 ||
           !text.front().isLetterOrNumber() || text.contains(u':') || text.count(u' ') >= 3;
}

/// A lone cell that stands apart from the names of a wide table, before its first row.
bool isSubheading(const GridRow& row, const GridRow& header) {
    return std::ranges::count_if(row.cells, isFilled) == 1 && std::ranges::count_if(header.cells, isFilled) > 3 &&
           row.number > header.number + 1;
}

/// Where other rows say "Total" or "Both" too, it is a value of that column, such as a sex.
bool isTotalsRow(const GridRow& row, std::span<const GridRow> rows) {
    const auto column = static_cast<std::size_t>(&firstFilled(row) - row.cells.data());
    const auto saysTheSame = [&](const GridRow& other) {
        return isFilledAt(other, column) && other.cells[column] == row.cells[column];
    };
    return meansTotal(row.cells[column]) && std::ranges::count_if(rows, saysTheSame) == 1;
}

/// Those of the rows below the names that are not a second header, totals or footnotes.
std::span<GridRow> dataRows(const GridRow& header, std::span<GridRow> rows, TextTable& table, const Notify& notify) {
    const auto leaveOut = [&](const GridRow& row, MessageText<2> text) {
        notify(tr(text, table.placeOfNumber(row.number), inQuotes(firstFilled(row))));
    };
    constexpr MessageText<2> asTotals = translatable("%1 (%2) was left out as a row of totals.");
    std::size_t begin = 0;
    std::size_t end = rows.size();
    while (end > 1 && isFootnote(rows[end - 1], rows[end - 2], header))
        --end;
    if (end + 1 == rows.size())
        leaveOut(rows[end], translatable("%1 (%2) was left out as a note."));
    else if (end < rows.size())
        notify(tr("%1 (%2) was left out as a note, and so were the %3 after it.", table.placeOfNumber(rows[end].number),
                  inQuotes(firstFilled(rows[end])), rows.size() - end - 1));
    if (isSecondHeader(header, rows.first(std::min(end, layoutSample))))
        leaveOut(rows[begin++], translatable("%1 (%2) was left out as a second row of names or units."));
    while (end > begin + 1 && isSubheading(rows[begin], header))
        leaveOut(rows[begin++], translatable("%1 (%2) was left out as a heading."));
    const std::size_t remarks = rows.size() - (end - begin);
    if (end > begin + 1 && isTotalsRow(rows[end - 1], rows.subspan(begin, end - begin)))
        leaveOut(rows[--end], asTotals);
    if (end > begin + 1 && isTotalsRow(rows[begin], rows.subspan(begin, end - begin)))
        leaveOut(rows[begin++], asTotals);
    if (remarks > 0)
        table.leftOut.push_back({tr("notes and headings"), remarks});
    if (const std::size_t totals = rows.size() - (end - begin) - remarks; totals > 0)
        table.leftOut.push_back({tr("totals of other rows"), totals});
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
            refuse(tr("%1 has %2 values, but line %3 names %4 columns. Put values that contain the separator in double "
                      "quotes, and name every column.",
                      table.place(index), cells.size(), header.number, named));
        if (cells.size() < named)
            shortRows.push_back(index);
    }
    if (!shortRows.empty())
        notify(tr("%1 is the first of %2 with fewer values than columns. The rest were taken as missing.",
                  table.place(shortRows.front()), shortRows.size()));
}

std::vector<TextColumn> columnsOfRows(const GridRow& header, std::span<GridRow> rows, const TextTable& table,
                                      const Progress& progress) {
    std::size_t width = header.cells.size();
    for (const GridRow& row : rows)
        width = std::max(width, row.cells.size());
    if (width * rows.size() > static_cast<std::size_t>(limits::countCells))
        refuse(tr("%1 has %2 rows of %3 columns; the limit is %4 cells. Remove the columns you do not need.",
                  table.label, rows.size(), width, limits::countCells));
    std::vector<TextColumn> columns(width);
    for (TextColumn& column : columns)
        column.cells.reserve(rows.size());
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

/// The names, and the index of the row below them.
std::pair<GridRow, std::size_t> headerOf(std::span<const GridRow> rows, const TextTable& table,
                                         const TableOptions& options) {
    if (options.headerRow == 0) {
        GridRow numbered;
        for (std::size_t column = 0; column < rows[0].cells.size(); ++column)
            numbered.cells.push_back(QStringLiteral("field_%1").arg(column + 1));
        return {numbered, 0};
    }
    std::size_t index = 0;
    if (options.headerRow) {
        index = std::ranges::find(rows, *options.headerRow, &GridRow::number) - rows.begin();
        if (index == rows.size())
            refuse(table.origin == TableOrigin::Sheet
                       ? tr("%1 has nothing in row %2, which HEADER_ROW names. Correct it, or leave it empty.",
                            table.label, *options.headerRow)
                       : tr("%1 has nothing in line %2, which HEADER_ROW names. Correct it, or leave it empty.",
                            table.label, *options.headerRow));
    } else {
        index = headerIndex(rows.first(std::min(rows.size(), layoutSample)));
        const std::vector<QString>& cells = rows[index].cells;
        // Whole numbers may be ages or years; nobody names a column 12.5041.
        static const QRegularExpression measured(QStringLiteral("^-?\\d+[.,]\\d{3,}$"));
        if (std::ranges::all_of(cells,
                                [](const QString& cell) { return looksLikeNumber(cell) || looksLikeDate(cell); }) ||
            std::ranges::any_of(cells, [](const QString& cell) { return cell.contains(measured); }))
            ask({table.origin == TableOrigin::Sheet
                     ? tr("%1 has no column names: row %2 holds data. Add a row of names, or set HEADER_ROW to the "
                          "one that has them, or to 0 to have the columns called field_1, field_2 and so on.",
                          table.label, rows[index].number)
                     : tr("%1 has no column names: line %2 holds data. Add a row of names, or set HEADER_ROW to the "
                          "one that has them, or to 0 to have the columns called field_1, field_2 and so on.",
                          table.label, rows[index].number),
                 {{tr("It has no names"), {{"HEADER_ROW", 0}}, trn("%n row", "%n rows", rows.size())},
                  {tr("These are the names"),
                   {{"HEADER_ROW", static_cast<qlonglong>(rows[index].number)}},
                   trn("%n row", "%n rows", rows.size() - index - 1)}}});
    }
    const auto [header, first] = completedHeader(rows, index);
    if (first < index)
        options.notify(Finding::reading(table.origin == TableOrigin::Sheet
                                            ? tr("%1: the column names are put together from rows %2 to %3.",
                                                 table.label, rows[first].number, header.number)
                                            : tr("%1: the column names are put together from lines %2 to %3.",
                                                 table.label, rows[first].number, header.number)));
    if (first > 0 && !options.headerRow)
        options.notify(table.origin == TableOrigin::Sheet
                           ? tr("%1: the column names are in row %2; what is above them was left out. If they are "
                                "elsewhere, set HEADER_ROW.",
                                table.label, header.number)
                           : tr("%1: the column names are in line %2; what is above them was left out. If they are "
                                "elsewhere, set HEADER_ROW.",
                                table.label, header.number));
    return {header, index + 1};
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
    textsOfColumn.resize(std::max(textsOfColumn.size(), row.cells.size()));
    for (std::size_t column = 0; column < row.cells.size(); ++column)
        row.cells[column] = textsOfColumn[column](tidiedCell(std::move(row.cells[column])));
    if (std::ranges::any_of(row.cells, isFilled))
        rows.push_back(std::move(row));
}

TextTable tableInGrid(CellGrid grid, const TableOptions& options) {
    TextTable table{grid.label, grid.isSheet ? TableOrigin::Sheet : TableOrigin::TextFile};
    const std::span<GridRow> rows = grid.rows;
    if (rows.empty())
        refuse(tr("%1 is empty. Export it again.", grid.label));
    const auto [header, firstData] = headerOf(rows, table, options);
    const std::span<GridRow> data = dataRows(header, rows.subspan(firstData), table, options.notify);
    if (data.empty())
        refuse(table.origin == TableOrigin::Sheet
                   ? tr("%1 has no rows of data below the column names in row %2. Export it again.", grid.label,
                        header.number)
                   : tr("%1 has no rows of data below the column names in line %2. Export it again.", grid.label,
                        header.number));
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
