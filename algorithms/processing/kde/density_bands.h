#pragma once

#include "processing/shared/points/point_inputs.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

/// The points of one period or group, which have a band of the raster.
struct BandPoints {
    /// Its name is the period's label.
    Period period;
    /// The index of each point among all the points.
    std::vector<std::uint32_t> indices;
};

/// Declares the times with their periods, and the groups.
void declareDensityBands(ParameterSchema& schema, TimeInputs& times, PointInputs& pointInputs);

/// There are no bands unless times or groups are given.
std::vector<BandPoints> readDensityBands(const Run& run, const TimeInputs& times, const PointInputs& pointInputs,
                                         const PointSet& points);

} // namespace clusterscope
