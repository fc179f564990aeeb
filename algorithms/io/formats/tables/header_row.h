#pragma once

#include "io/formats/tables/grid_row.h"

#include <span>

namespace clusterscope {

/// Which of a table's first rows holds the names of its columns.
std::size_t headerIndex(std::span<const GridRow> rows);

/// The names in row `index`, completed from the rows just above where cells were merged: a blank takes the name above
/// it, and names that repeat take their group's in front. Also returns the first row that was used.
std::pair<GridRow, std::size_t> completedHeader(std::span<const GridRow> rows, std::size_t index);

/// Whether the first of these rows, below the names, is a second row of names, units or tags.
bool isSecondHeader(const GridRow& header, std::span<const GridRow> rows);

} // namespace clusterscope
