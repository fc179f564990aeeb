#include "io/formats/tables/stacking.h"

#include "methods/shared/control/limits.h"

namespace clusterscope {

std::vector<std::uint32_t> stackColumns(TextTable& table, const std::vector<QStringList>& stacked,
                                        const QStringList& names, const QStringList& labels,
                                        const QString& labelColumn) {
    if (labels.size() * static_cast<double>(table.rowCount()) > limits::countCells)
        refuse(
            tr("%1 has more than %2 counts, which is the limit. Use fewer columns.", table.label, limits::countCells));
    std::vector<TextColumn> added{{labelColumn}};
    std::vector<std::uint32_t> rows;
    for (const QString& label : labels) {
        for (std::uint32_t row = 0; row < table.rowCount(); ++row)
            rows.push_back(row);
        added.front().cells.resize(rows.size(), label);
    }
    QStringList gone{labelColumn};
    for (const QStringList& columns : stacked) {
        TextColumn& values = added.emplace_back(TextColumn{names[static_cast<int>(added.size()) - 1]});
        for (const QString& name : columns) {
            const TextColumn none{{}, std::vector<QString>(name.isEmpty() ? table.rowCount() : 0), values.hints};
            const TextColumn& column = name.isEmpty() ? none : table.column(name);
            values.cells.insert(values.cells.end(), column.cells.begin(), column.cells.end());
            values.hints = column.hints;
        }
        gone << columns << values.name;
    }
    std::erase_if(table.columns, [&](const TextColumn& column) { return gone.contains(column.name); });
    table.keepRows(rows);
    std::ranges::move(added, std::back_inserter(table.columns));
    table.cellsOfRow *= labels.size();
    for (Ledger::Entry& entry : table.leftOut)
        entry.rows *= labels.size();
    return rows;
}

} // namespace clusterscope
