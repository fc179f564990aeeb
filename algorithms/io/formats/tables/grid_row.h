#pragma once

#include <QString>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace clusterscope {

struct GridRow {
    /// The line or row of the source, from 1.
    std::int64_t number = 0;
    std::vector<QString> cells;
};

inline bool isFilled(const QString& cell) {
    return !cell.isEmpty();
}

inline bool isFilledAt(const GridRow& row, std::size_t column) {
    return column < row.cells.size() && isFilled(row.cells[column]);
}

inline const QString& firstFilled(const GridRow& row) {
    return *std::ranges::find_if(row.cells, isFilled);
}

/// Whether some cell is a number or a date.
bool holdsData(const GridRow& row);

} // namespace clusterscope
