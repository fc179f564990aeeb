#pragma once

#include "methods/kde/kde.h"
#include "processing/shared/points/critical_radius.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct DensityAnswer {
    ChosenDistance bandwidth;
    /// The least and the greatest of the points' own, which differ where they adapt.
    std::pair<double, double> ownBandwidths;
    DensityGrid grid;
    QString units;
    std::vector<float> cells;
    SurfaceSummary surface;
};
void reportDensity(Report& report, const PointSet& points, const DensityAnswer& found);

} // namespace clusterscope
