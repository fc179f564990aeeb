#pragma once

#include "processing/dbscan/cluster_finder.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void reportDbscan(Report& report, const CaseStudy& study, const DbscanAnswer& found, const Progress& progress);

} // namespace clusterscope
