#include "io/formats/tables/text_table.h"

#include "io/formats/tables/workbook.h"
#include "io/formats/text/text_file.h"
#include "io/formats/values/categories.h"
#include "io/formats/values/ids.h"
#include "methods/shared/sorting/items_at.h"

#include <QFileInfo>

#include <algorithm>
#include <map>

namespace clusterscope {
namespace {

QString placeOfColumn(const QString& within, TableOrigin origin, const TextColumn& column) {
    return origin == TableOrigin::Layer ? tr("%1, field %2", within, inQuotes(column.name))
                                        : tr("%1, column %2", within, inQuotes(column.name));
}

} // namespace

QStringList TextTable::columnNames() const {
    QStringList names;
    for (const TextColumn& column : columns)
        names << column.name;
    return names;
}

const TextColumn* TextTable::find(const QString& name) const {
    if (const auto exact = std::ranges::find(columns, name, &TextColumn::name); exact != columns.end())
        return &*exact;
    const QStringList names = columnNames();
    const auto position = IdIndex({names.begin(), names.end()}).find(name);
    return position ? &columns[*position] : nullptr;
}

const TextColumn& TextTable::column(const QString& name) const {
    const TextColumn* found = find(name);
    if (found == nullptr)
        refuseColumn(name);
    return *found;
}

void TextTable::refuseColumn(const QString& name) const {
    const QString choices = listInQuotes(columnNames(), 30);
    refuse(origin == TableOrigin::Layer ? tr("%1 has no field %2. Choose among %3.", label, inQuotes(name), choices)
                                        : tr("%1 has no column %2. Choose among %3.", label, inQuotes(name), choices));
}

QString TextTable::title(const TextColumn& column) const {
    return placeOfColumn(label, origin, column);
}

QString TextTable::place(std::size_t row) const {
    return placeOfNumber(rowNumbers[row]);
}

QString TextTable::placeOfNumber(std::int64_t number) const {
    return origin == TableOrigin::TextFile ? tr("%1, line %2", label, number) : tr("%1, row %2", label, number);
}

CellPlace TextTable::places(const TextColumn& column) const {
    return [this, &column](std::size_t row) { return placeOfColumn(place(row), origin, column); };
}

Ledger TextTable::ledger() const {
    return Ledger::of(cellsOfRow > 1 ? tr("%1, with each of %2 columns as a row", label, cellsOfRow) : label,
                      rowCount(), leftOut);
}

void TextTable::keepRows(std::span<const std::uint32_t> rows) {
    rowNumbers = itemsAt(rowNumbers, rows);
    for (TextColumn& column : columns)
        column.cells = itemsAt(column.cells, rows);
}

DateOrder TextTable::dateOrderOf(const TextColumn& column, DateOrder chosen, const Notify& notify) const {
    if (chosen != DateOrder::Automatic)
        return chosen;
    try {
        parseDateColumn(distinctValues(column.cells), [](std::size_t) { return QString(); });
        return chosen;
    } catch (const OpenQuestions&) {
        std::map<DateOrder, QString> proved;
        for (const TextColumn& other : columns)
            proved.emplace(orderProvedBy(distinctValues(other.cells)), other.name);
        proved.erase(DateOrder::Automatic);
        if (proved.size() != 1)
            return chosen;
        const auto& [order, name] = *proved.begin();
        notify(
            order == DateOrder::DayFirst
                ? tr("%1 was read with the day first, as %2 shows for this table.", title(column), inQuotes(name))
                : tr("%1 was read with the month first, as %2 shows for this table.", title(column), inQuotes(name)));
        return order;
    } catch (const InputError&) {
        return chosen; // These are not all dates, which reading them will say.
    }
}

bool isTableFile(const QString& path) {
    static const QStringList endings{"csv", "tsv", "txt", "dat", "psv", "xlsx", "xlsm", "xls", "ods"};
    const bool isPacked = path.endsWith(QStringLiteral(".gz"), Qt::CaseInsensitive);
    return endings.contains(QFileInfo(isPacked ? path.chopped(3) : path).suffix(), Qt::CaseInsensitive);
}

TextTable readTextTable(const QString& path, const TableOptions& options) {
    checkTableFile(path);
    if (isWorkbook(path))
        return readWorkbook(path, options);
    return parseDelimitedText(readTextFile(path, options.encoding, options.notify), fileLabel(path), options);
}

} // namespace clusterscope
