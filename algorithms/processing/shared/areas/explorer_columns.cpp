#include "processing/shared/areas/explorer_columns.h"

namespace clusterscope {

void addExplorerColumns(Table& table, const EchelonTree& tree, std::span<const double> values,
                        std::span<const std::uint32_t> cells, const std::function<void()>& between) {
    addEchelonColumn(table, "echelon", tree, cells, echelonNumber);
    if (between)
        between();
    addEchelonColumn(table, "parent", tree, cells,
                     [&](std::uint32_t index) { return echelonNumber(tree.echelons[index].parent); });
    table.add("ech_value", cells, [&](std::uint32_t cell) { return cell == noEchelon ? nullNumber : values[cell]; });
}

void addEchelonColumn(Table& table, const QString& name, const EchelonTree& tree, std::span<const std::uint32_t> cells,
                      const std::function<std::int64_t(std::uint32_t)>& number) {
    table.add(name, cells, [&](std::uint32_t cell) {
        return cell == noEchelon || tree.echelonOf[cell] == noEchelon ? nullInteger : number(tree.echelonOf[cell]);
    });
}

} // namespace clusterscope
