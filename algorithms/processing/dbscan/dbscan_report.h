#pragma once

#include "methods/dbscan/dbscan.h"
#include "processing/shared/points/critical_radius.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct ClusterAnswer {
    ChosenDistance eps;
    int minPoints = 0;
    DensityClusters clusters;
    std::vector<MultiPolygon> outlines;
    Table summary;
};
inline double outlineArea(const MultiPolygon& outline) {
    return std::abs(signedArea(outline[0][0]));
}
void reportClusters(Report& report, const PointSet& points, const ClusterAnswer& found, const Progress& progress);

} // namespace clusterscope
