#pragma once

#include "io/table/table.h"

namespace clusterscope {

/// A table as SaTScan writes it: columns set off by spaces, "n/a" for what is missing, and each column's usual
/// decimals.
QString satscanText(const Table& table, bool withHeadings);

/// The same as a dBase file, with SaTScan's widths.
void writeSaTScanDbase(const Table& table, const QString& path);

} // namespace clusterscope
