#include "methods/space_time_scan/space_time_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/cylinder_scan.h"
#include "methods/shared/scan/replicates/replicates.h"
#include "methods/shared/scan/scan_work.h"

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

void checkSpaceTimeSize(std::size_t areas, std::size_t periods, std::size_t centres, const ScanSettings& settings,
                        const TimeWindows& time) {
    // With fewer cells than this, the scan's own check comes soon enough, and knows its circles.
    constexpr std::size_t manyCells = 4'000'000;
    if (areas * periods < manyCells || periods < 2)
        return;
    const Durations durations = durationsOf(time, periods).ofReplicates();
    if (comparesCounts(settings.model) && settings.simulation.count > 0)
        checkCellsOfReplicates(areas * (periods - durations.firstPeriod()));
    // Circles hold fewer of the places than of the people where those are uneven, and a radius may leave them only one.
    const double steps =
        std::isfinite(settings.maxRadius) || settings.maxWeightShare < 1 || time.hasFewerLargeCircles
            ? 1
            : std::min(static_cast<double>(settings.maxAreas), settings.maxShare * static_cast<double>(areas) / 2);
    ScanWork{.areas = areas,
             .periods = periods,
             .chains = static_cast<double>(centres),
             .steps = steps,
             .runs = durations.count(),
             .replicates = settings.simulation.count}
        .refuseIfEndless();
}

ScanResult spaceTimeScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const TimeWindows& time, const Progress& progress) {
    const CylinderWindows windows{.durations = durationsOf(time, counts.periods),
                                  .includesWholeMap = time.includesPureWindows,
                                  .hasFewerLargeCircles = time.hasFewerLargeCircles};
    return scanCylinders(counts, places, settings, windows, Secondaries::BestOfTheRest, progress);
}

ScanResult temporalScan(const AreaCounts& counts, const ScanSettings& settings, const TimeWindows& time,
                        const Progress& progress) {
    return scanPeriods(counts, settings, durationsOf(time, counts.periods), progress);
}

} // namespace clusterscope
