#pragma once

#include "processing/shared/points/point_times.h"

namespace clusterscope {

/// The points of one period or group, which have a band of the raster.
struct BandPoints {
    /// Its name is the period's label.
    Period period;
    /// Among all the points.
    std::vector<std::uint32_t> indices;
};

/// TIME_FIELD with its periods, and GROUP_FIELD.
void declareDensityBands(ParameterSchema& schema);

/// Empty if neither is given.
std::vector<BandPoints> readDensityBands(const Run& run, const PointSet& points);

} // namespace clusterscope
