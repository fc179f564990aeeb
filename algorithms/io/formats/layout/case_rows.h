#pragma once

#include "io/formats/layout/count_layout.h"

namespace clusterscope {

/// Settles which rows count and what their numbers mean: rows that may overlap or be no cases, repeated rows, running
/// totals and negative corrections. It also asks about the `rivals` for the cases, if chooseCountColumns() left any.
/// Each choice of a question says how many cases it would give.
void settleCaseRows(CountLayout& layout, const std::vector<QStringList>& rivals, const QString& timeColumn);

} // namespace clusterscope
