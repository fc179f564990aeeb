#pragma once

#include "methods/linear_l/linear_l.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

void reportLinearL(Report& report, const PointSet& points, std::span<const Line> lines,
                   const GroupedResults<LinearCurves>& found, const Simulation& simulation);

} // namespace clusterscope
