#pragma once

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

/// The radius at the critical level plus LEVEL_OFFSET, of `points` within the study area of `all`.
ChosenDistance criticalRadius(const Run& run, const PointSet& all, std::span<const Point> points,
                              const Progress& progress);

} // namespace clusterscope
