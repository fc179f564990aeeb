#pragma once

#include "methods/shared/scan/scan.h"
#include "methods/shared/scan/windows/distances.h"
#include "methods/shared/scan/windows/windows.h"

namespace clusterscope {

struct PenalisedShape {
    WindowShape shape;
    /// What its log likelihood ratios are multiplied by.
    double penalty = 1;
};

/// Shapes of every size about each place, each over runs of periods.
struct CylinderWindows {
    /// The circle first.
    std::vector<PenalisedShape> shapes = std::vector<PenalisedShape>(1);
    Durations durations;
};

/// The scan of those windows. `secondaries` holds where the settings name no rule.
ScanResult scanCylinders(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const CylinderWindows& windows, Secondaries secondaries, const Progress& progress);

} // namespace clusterscope
