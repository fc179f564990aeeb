#pragma once

#include "processing/dbscan/cluster_finder.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void reportClusters(Report& report, const CaseStudy& study, const ClusterAnswer& found, const Progress& progress);

} // namespace clusterscope
