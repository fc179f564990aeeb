#pragma once

#include "io/table/table.h"
#include "methods/echelon/echelon.h"

namespace clusterscope {

/// Adds echelon, then whatever `between` adds, then parent and ech_value, from which the explorer restores the
/// tree. The rows stand for `cells`, and are NULL for noEchelon.
void addExplorerColumns(Table& table, const EchelonTree& tree, std::span<const double> values,
                        std::span<const std::uint32_t> cells, const std::function<void()>& between = {});

/// Adds a column of number(index of the cell's echelon), which is NULL where there is none.
void addEchelonColumn(Table& table, const QString& name, const EchelonTree& tree, std::span<const std::uint32_t> cells,
                      const std::function<std::int64_t(std::uint32_t)>& number);

} // namespace clusterscope
