#pragma once

#include "io/formats/tables/text_table.h"

namespace clusterscope {

/// Turns each row into one for each of the `stacked` columns. Two columns at the end take their place: `labelColumn`
/// has the label of each, and the last has their cells. Returns the former index of each row.
std::vector<std::uint32_t> stackColumns(TextTable& table, const QStringList& stacked, const QStringList& labels,
                                        const QString& labelColumn);

} // namespace clusterscope
