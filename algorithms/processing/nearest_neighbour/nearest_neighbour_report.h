#pragma once

#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

void reportNearestNeighbours(Report& report, const CaseStudy& study, const GroupedResults<NearestNeighbours>& found,
                             const Simulation& simulation);

} // namespace clusterscope
