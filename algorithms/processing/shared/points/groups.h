#pragma once

#include "processing/shared/algorithm/run.h"

namespace clusterscope {

using AnalyseGroup = std::function<Row(const PointGroup&, const Progress&)>;

/// The SUMMARY table: `group` and `points`, then the columns of the row that `analyse` returns for each group, then
/// `note`. A group that the method refuses, for too few points say, gets NULLs and the reason, and the others go on.
/// `all` is the row for all the points together: the only row where there is no group field.
Table summariseGroups(Run& run, const PointSet& points, const Row& all, const Progress& progress,
                      const AnalyseGroup& analyse);

} // namespace clusterscope
