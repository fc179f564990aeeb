#pragma once

#include "io/formats/tables/text_table.h"

namespace clusterscope {

/// Turns each row into one for each of the `labels`, which a new `labelColumn` has. Each list of `stacked` names a
/// column for each label, or none by an empty text. Those give way to one column at the end, which takes its name from
/// `names`. Returns the former index of each row.
std::vector<std::uint32_t> stackColumns(TextTable& table, const std::vector<QStringList>& stacked,
                                        const QStringList& names, const QStringList& labels,
                                        const QString& labelColumn);

} // namespace clusterscope
