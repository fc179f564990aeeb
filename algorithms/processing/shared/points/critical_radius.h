#pragma once

#include "methods/critical_scale/critical_scale.h"
#include "processing/shared/algorithm/dialog.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// A distance, and in a few words where it came from.
struct ChosenDistance {
    double value = 0;
    QString origin;
};

/// LEVEL_OFFSET.
void declareLevelOffset(Dialog& dialog);

/// The steady radius of all the points, with a doubt in the verdict if it contradicts the critical one.
SteadyRadius checkedSteadyRadius(const Run& run, const PointSet& points, double critical, const Progress& progress);

/// The radius at the critical level, of `points` within the study area of `all`, or the steady radius if that
/// contradicts it; halved LEVEL_OFFSET times.
ChosenDistance criticalRadius(const Run& run, const PointSet& all, std::span<const Point> points,
                              const Progress& progress);

} // namespace clusterscope
