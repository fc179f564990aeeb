#pragma once

#include "methods/shared/scan/scan.h"
#include "methods/shared/scan/windows/cylinder_windows.h"

namespace clusterscope {

/// The scan of those windows. `secondaries` holds where the settings name no rule.
ScanResult scanCylinders(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const CylinderWindows& windows, Secondaries secondaries, const Progress& progress);

/// The scan of the whole map over runs of periods. Limits on space do not apply.
ScanResult scanPeriods(const AreaCounts& counts, const ScanSettings& settings, const Durations& durations,
                       const Progress& progress);

} // namespace clusterscope
