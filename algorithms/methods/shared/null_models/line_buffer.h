#pragma once

#include "methods/shared/indexes/section_network.h"
#include "methods/shared/null_models/point_null.h"

#include <optional>

namespace clusterscope {

/// Whether a squared distance from the lines is within a buffer. The data and the null model both use this one test.
inline bool isWithinBuffer(double squaredDistance, double width) {
    return squaredDistance <= width * width * (1 + 1e-9);
}

/// The Matern-Cox null model: uniform points in the part of the study area within `width` of the lines. The network,
/// made for the area's bounds, and the area must outlive the result. Refuses a buffer too thin to draw in.
PointNull uniformNearLines(const SectionNetwork& network, const Region& area, double width,
                           const Progress& progress = {});

/// The same, with a density that falls as exp(-d / decay) with the distance d from the lines. Where the decay
/// was fitted to a mean distance, give that too: replicates are then held to about the same mean, so that each would
/// fit the same decay. Free ones would vary more than the data can, and a test would all but never reject.
PointNull decayingFromLines(const SectionNetwork& network, const Region& area, double width, double decay,
                            std::optional<double> fittedMean = {}, const Progress& progress = {});

/// The most likely decay of that model for points whose mean distance is this, to about 0.1%. Infinite if uniform
/// points would be no farther from the lines.
double fitDecay(const SectionNetwork& network, const Region& area, double width, double meanDistance,
                const Progress& progress = {});

} // namespace clusterscope
