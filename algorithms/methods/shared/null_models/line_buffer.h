#pragma once

#include "methods/shared/indexes/section_network.h"
#include "methods/shared/null_models/point_null.h"

namespace clusterscope {

/// Whether a squared distance from the lines is within a buffer. The data and the null model both use this one test.
inline bool isWithinBuffer(double squaredDistance, double width) {
    return squaredDistance <= width * width * (1 + 1e-9);
}

/// The Matern-Cox null model: uniform points in the part of the study area within `width` of the lines. The network,
/// made for the area's bounds, and the area must outlive the result. Refuses a buffer too thin to draw in.
PointNull uniformNearLines(const SectionNetwork& network, const Region& area, double width,
                           const Progress& progress = {});

} // namespace clusterscope
