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

/// The same, with a density that falls as exp(-d / decay) with the distance d from the lines.
PointNull decayingFromLines(const SectionNetwork& network, const Region& area, double width, double decay,
                            const Progress& progress = {});

/// The most likely decay of that model for points whose mean distance is this, to about 0.1%. Infinite if uniform
/// points would be no farther from the lines.
double fitDecay(const SectionNetwork& network, const Region& area, double width, double meanDistance,
                const Progress& progress = {});

} // namespace clusterscope
