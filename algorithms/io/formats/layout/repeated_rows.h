#pragma once

#include "io/formats/layout/row_keys.h"

namespace clusterscope {

/// The first row that is in a group with an earlier one.
std::optional<std::size_t> firstRepeatIn(const RowGroups& groups);

/// Follows the rule for rows of the table of cases that agree in all but their counts, or asks for it. In a list of
/// cases, which has no `keys`, those are rows that also have the same ID of a case. A running total that is given twice
/// counts once. Returns whether any row was set aside.
bool setRepeatsAside(CountLayout& layout, const RowKeys* keys, const QString& timeColumn);

} // namespace clusterscope
