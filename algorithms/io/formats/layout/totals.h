#pragma once

#include "io/formats/layout/count_layout.h"

/// Totals among their parts, which would count everyone twice. Only their sums prove them: a name is not enough. Cases
/// must add up exactly. People may be rounded, and their total may hold a few that no part does.
namespace clusterscope {

/// Takes from these columns the totals, the subtotals, and a second division of the same people, such as by sex beside
/// one by age. Returns whether there were any.
bool dropTotalColumns(const CountTable& counts, QStringList& names, bool areCases, const Notify& notify);

/// Sets aside the rows that are the sum of others in a column of strata, times or other keys, whatever they are called,
/// and those of a place that is the sum of all others.
void setTotalsAside(CountTable& counts, const CountLayout& layout);

} // namespace clusterscope
