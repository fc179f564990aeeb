#include "methods/space_time_scan/space_time_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/windows/cylinder_scan.h"

namespace clusterscope {

ScanResult spaceTimeScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const TimeWindows& time, const Progress& progress) {
    if (counts.periods < 2)
        refuse("A space-time scan needs at least 2 periods, and the counts have ", counts.periods,
               ". Use a shorter time step or a longer study period, or else the circular scan.");
    const std::size_t longest = time.maxDuration > 0 ? std::min(time.maxDuration, counts.periods) : counts.periods / 2;
    return scanCylinders(counts, places, settings, {.durations = {counts.periods, longest, time.prospective}},
                         Secondaries::BestOfTheRest, progress);
}

} // namespace clusterscope
