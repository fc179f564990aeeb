#pragma once

#include "methods/shared/scan/scan.h"

/// Is an outbreak going on now? The prospective scan, judged against the list's own past as well as against chance.
/// docs/methods/chance.md defines it.
///
///     const Watch watch = watchForOutbreaks(counts, places, {.model = ScanModel::Permutation}, 30);
namespace clusterscope {

/// A list with more addresses is gathered into this many zones.
inline constexpr std::size_t mostWatchedAddresses = 4096;

/// Whether so many places are watched that large circles are tried about fewer of them than small ones.
inline bool watchesFewerLargeCircles(const Places& places) {
    return places.points.size() > 2048 && places.gridPoints.empty();
}

/// Places that have had at most a quarter of their usual cases at one end of the history.
struct ReportingGap {
    std::vector<std::uint32_t> areas;
    /// It ends with the last period for places that stopped, and otherwise just before they started.
    PeriodRun run;
    bool hasStopped = false;
    double cases = 0;
    double usual = 0;
};

/// A cluster that only makes up for the empty periods before it.
struct Batch {
    ScanCluster cluster;
    std::size_t emptyPeriods = 0;
};

struct Watch {
    /// What was scanned in the end: without the places that stopped and the time before others started, and with each
    /// area's level and each period's allowed for.
    AreaCounts counts;
    ScanSettings settings;
    /// How many of the latest periods are left.
    std::size_t history = 0;
    /// Its significant clusters are the signals. No p-value is smaller than the history can show, unless alpha is.
    ScanResult result;
    double leastP = 0;
    std::vector<ReportingGap> gaps;
    /// Clusters that would be signals if they were still going on, or were no batch.
    std::vector<ScanCluster> ended;
    std::vector<Batch> batches;
};

/// `longest` is in periods, and at most half of them. The settings' alpha is the share of runs that may signal by
/// chance, and they must ask for simulations. Places that start or stop are taken for gaps in reporting only if it
/// `seeksGaps`: in the list of a single outbreak, that is just how it spreads and ends.
Watch watchForOutbreaks(AreaCounts counts, const Places& places, ScanSettings settings, std::size_t longest,
                        const Progress& progress = {}, bool seeksGaps = true);

} // namespace clusterscope
