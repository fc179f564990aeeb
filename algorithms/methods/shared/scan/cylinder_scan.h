#pragma once

#include "methods/shared/scan/scan.h"
#include "methods/shared/scan/windows/cylinder_windows.h"

namespace clusterscope {

/// Scans circles, ellipses or cylinders, and tests the clusters against replicates. `secondaries` holds where the
/// settings name no rule.
ScanResult scanCylinders(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const CylinderWindows& windows, Secondaries secondaries, const Progress& progress);

/// Scans the whole map over runs of periods. Limits on space do not apply, and an iterative scan takes out the periods
/// of each cluster.
ScanResult scanPeriods(const AreaCounts& counts, const ScanSettings& settings, const Durations& durations,
                       const Progress& progress);

} // namespace clusterscope
