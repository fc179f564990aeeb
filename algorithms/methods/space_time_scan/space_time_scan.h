#pragma once

#include "methods/shared/scan/scan.h"

/// Outbreaks: the scan whose windows are circles on the map, each for a stretch of time.
///
///     const ScanResult now = spaceTimeScan(counts, places, {}, {.maxDuration = 7, .prospective = true});
namespace clusterscope {

struct TimeWindows {
    /// In periods. Zero is half of them.
    std::size_t maxDuration = 0;
    /// Only clusters that last to the final period.
    bool prospective = false;
    std::size_t minDuration = 1;
    /// Whether each circle over the whole study, and the whole map over each run, compete too.
    bool includesPureWindows = false;
    /// How many prospective analyses came before, a period apart, that the p-values are to allow for.
    std::size_t earlierAnalyses = 0;
    /// Whether large circles are tried about fewer centres than small ones, so that the work grows little faster than
    /// the places. It is not for a grid.
    bool hasFewerLargeCircles = false;
};

/// Refuses a scan that is plainly too large, from its numbers alone: call it before counting the cases. The scan itself
/// may still refuse what this passes.
void checkSpaceTimeSize(std::size_t areas, std::size_t periods, std::size_t centres, const ScanSettings& settings,
                        const TimeWindows& time);

/// The circular scan's circles, each over every run of periods (Kulldorff 2001; Kulldorff et al. 2005 for permutation).
/// The limits apply to the circle, with its population over all periods, and by default each secondary cluster is the
/// best cylinder that shares no area with an earlier one, even at another time.
ScanResult spaceTimeScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const TimeWindows& time, const Progress& progress = {});

/// The whole map over every run of periods. Each secondary cluster is the best before or after a more likely one, with
/// a period between them.
ScanResult temporalScan(const AreaCounts& counts, const ScanSettings& settings, const TimeWindows& time,
                        const Progress& progress = {});

} // namespace clusterscope
