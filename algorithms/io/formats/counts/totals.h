#pragma once

#include "io/formats/counts/count_request.h"

/// Totals among their parts, which would count everyone twice.
namespace clusterscope {

/// Whether a total is among these columns of counts, known by its sums or its name. Such columns are taken from the
/// list: totals, subtotals, and a second division of the same people, such as by sex beside one by age.
bool dropTotalColumns(const CountTable& counts, QStringList& names, const Notify& notify);

/// Sets aside the rows that are the sum of others in a column of strata, times or other keys, whatever they are called.
void markTotalRows(CountTable& counts, const CountRequest& request, const QStringList& keyColumns);

} // namespace clusterscope
