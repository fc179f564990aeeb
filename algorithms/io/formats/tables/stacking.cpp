#include "io/formats/tables/stacking.h"

#include "methods/shared/control/limits.h"

namespace clusterscope {

std::vector<std::uint32_t> stackColumns(TextTable& table, const QStringList& stacked, const QStringList& labels,
                                        const QString& labelColumn) {
    if (stacked.size() * static_cast<double>(table.rowCount()) > limits::countCells)
        refuse(
            tr("%1 has more than %2 counts, which is the limit. Use fewer columns.", table.label, limits::countCells));
    TextColumn label{labelColumn};
    TextColumn values{rangeText(stacked.front(), stacked.back()), {}, table.column(stacked.front()).hints};
    std::vector<std::uint32_t> rows;
    for (int index = 0; index < stacked.size(); ++index) {
        const std::vector<QString>& cells = table.column(stacked[index]).cells;
        values.cells.insert(values.cells.end(), cells.begin(), cells.end());
        label.cells.resize(values.cells.size(), labels[index]);
        for (std::uint32_t row = 0; row < cells.size(); ++row)
            rows.push_back(row);
    }
    std::erase_if(table.columns, [&](const TextColumn& column) {
        return stacked.contains(column.name) || column.name == labelColumn;
    });
    table.keepRows(rows);
    table.columns.push_back(std::move(label));
    table.columns.push_back(std::move(values));
    table.cellsOfRow *= stacked.size();
    for (Ledger::Entry& entry : table.leftOut)
        entry.rows *= stacked.size();
    return rows;
}

} // namespace clusterscope
