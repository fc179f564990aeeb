#pragma once

#include "io/formats/layout/count_layout.h"

namespace clusterscope {

/// The columns that tell apart the rows of one area and time.
struct RowKeys {
    /// `timeColumn` may be empty.
    RowKeys(const CountTable& counts, const CountLayout& layout, const QString& timeColumn);

    /// As few as do so: a column that follows from the others is none.
    QStringList all;
    /// Those whose rows are not shown to add up. Ages and sexes that do not overlap are, and so are places within the
    /// areas, parts of the time, and groups that have each their own population.
    QStringList overlapping;
    /// The rows of one area and key, which are a series over time.
    RowGroups series;
    /// The rows of one area, key and time.
    RowGroups moments;
};

} // namespace clusterscope
