#pragma once

#include "methods/ripley/ripley.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

void reportRipley(Report& report, const PointSet& points, const GroupedResults<RipleyCurve>& found,
                  const Simulation& simulation);

} // namespace clusterscope
