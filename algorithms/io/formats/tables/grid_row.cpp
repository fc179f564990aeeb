#include "io/formats/tables/grid_row.h"

#include "io/formats/time/dates.h"

namespace clusterscope {

bool holdsData(const GridRow& row) {
    return std::ranges::any_of(row.cells,
                               [](const QString& cell) { return looksLikeNumber(cell) || looksLikeDate(cell); });
}

} // namespace clusterscope
