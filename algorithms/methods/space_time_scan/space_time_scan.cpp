#include "methods/space_time_scan/space_time_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/cylinder_scan.h"

namespace clusterscope {
namespace {

Durations durationsOf(const TimeWindows& time, std::size_t periods) {
    if (periods < 2)
        refuse(message("A space-time scan needs at least 2 periods, and the counts have %1. Use a shorter time step or "
                       "a longer study period, or else the circular scan.",
                       periods));
    return {.periods = periods,
            .longest = time.maxDuration > 0 ? std::min(time.maxDuration, periods) : periods / 2,
            .prospective = time.prospective,
            .shortest = std::max<std::size_t>(time.minDuration, 1),
            .includesWhole = time.includesPureWindows,
            .earlierAnalyses = time.earlierAnalyses};
}

} // namespace

ScanResult spaceTimeScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const TimeWindows& time, const Progress& progress) {
    const CylinderWindows windows{.durations = durationsOf(time, counts.periods),
                                  .includesWholeMap = time.includesPureWindows};
    return scanCylinders(counts, places, settings, windows, Secondaries::BestOfTheRest, progress);
}

ScanResult temporalScan(const AreaCounts& counts, const ScanSettings& settings, const TimeWindows& time,
                        const Progress& progress) {
    return scanPeriods(counts, settings, durationsOf(time, counts.periods), progress);
}

} // namespace clusterscope
