#pragma once

#include "processing/quadrat/quadrat_results.h"

namespace clusterscope {

void reportQuadrats(Report& report, const PointSet& points, const QuadratAnswer& found);

} // namespace clusterscope
