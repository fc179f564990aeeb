#include "methods/surveillance/surveillance.h"

#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/robust/robust_test.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "methods/surveillance/own_past.h"
#include "methods/surveillance/reporting_gaps.h"

namespace clusterscope {
namespace {

void leaveOutGaps(Watch& watch, const Places& places, std::size_t longest, const Progress& progress) {
    constexpr std::size_t mostGaps = 3;
    AreaCounts& counts = watch.counts;
    while (watch.gaps.size() < mostGaps) {
        const auto gap = findReportingGap(counts, places, watch.settings, watch.history, 2 * longest, progress);
        if (!gap)
            return;
        counts = regroupedCounts(counts, counts.areas, counts.periods, [&](std::size_t cell) {
            const bool isLeftOut = gap->hasStopped ? std::ranges::binary_search(gap->areas, counts.areaOf(cell))
                                                   : counts.periodOf(cell) <= gap->run.last;
            return isLeftOut ? counts.cellCount() : cell;
        });
        if (!gap->hasStopped)
            watch.history = counts.periods - 1 - gap->run.last;
        watch.gaps.push_back(*gap);
    }
}

/// Whether the last quarter of the run is at its usual level or under it, or is clearly nearer to that than to the
/// cluster's.
bool isOver(std::span<const double> cases, std::span<const double> expected, PeriodRun run) {
    const std::size_t quarter = (run.length() + 3) / 4;
    const double had = totalOf(cases.last(quarter));
    const double usual = totalOf(expected.last(quarter));
    const double atPeak = usual * totalOf(cases.last(run.length())) / totalOf(expected.last(run.length()));
    // A few days without a case say nothing where few would have come anyway.
    return (had <= usual && atPeak - had > 1.65 * std::sqrt(atPeak)) ||
           (had < usual + std::sqrt(usual) && atPeak - had > 3 * std::sqrt(atPeak));
}

/// The scan's own list favours the places that swing most, and a wide circle there may hide a small one that is truly
/// unusual. So the list's own best circles are tried too, where no signal is yet.
void addUnusualCircles(Watch& watch, const OwnPast& past) {
    const AreaCounts& counts = watch.counts;
    const ScanSettings& settings = watch.settings;
    std::vector<ScanCluster>& clusters = watch.result.clusters;
    const double alpha = settings.simulation.alpha;
    const ScanBaseline baseline = scanBaseline(counts, settings, 2);
    const ScanTest test(watch.result.maxima, clusters.empty() ? 0 : clusters.front().statistic, settings.listing);
    for (const ScanCluster& window : past.bestToday(alpha)) {
        const std::vector<std::uint32_t> areas = counts.areasOf(window.cells);
        const auto overlaps = [&](const ScanCluster& other) {
            return std::ranges::any_of(other.cells, [&](std::uint32_t cell) {
                return std::ranges::binary_search(areas, counts.areaOf(cell));
            });
        };
        if (std::ranges::any_of(clusters, [&](const ScanCluster& one) { return one.pValue <= alpha && overlaps(one); }))
            continue;
        ScanCluster cluster = clusterOf(window.cells, counts.runOf(window.cells), counts, baseline);
        cluster.outline = window.outline;
        test.judge(cluster, cluster.llr);
        cluster.pValue = std::max(cluster.pValue, past.pValue(cluster));
        if (cluster.pValue > alpha)
            continue;
        std::erase_if(clusters, overlaps);
        clusters.push_back(std::move(cluster));
    }
}

void setAsideFalseSignals(Watch& watch, std::span<const double> expectedOfCells) {
    const AreaCounts& counts = watch.counts;
    std::erase_if(watch.result.clusters, [&](const ScanCluster& cluster) {
        if (!cluster.isHigh() || cluster.pValue > watch.settings.simulation.alpha)
            return false;
        const std::vector<std::uint32_t> areas = counts.areasOf(cluster.cells);
        const std::vector<double> cases = courseOf(counts.cases, counts.areas, areas);
        const std::vector<double> expected = courseOf(expectedOfCells, counts.areas, areas);
        const PeriodRun run = counts.runOf(cluster.cells);
        if (const std::size_t empty = periodsHeldBack(cases, expected, run); empty > 0)
            watch.batches.push_back({cluster, empty});
        else if (isOver(cases, expected, run))
            watch.ended.push_back(cluster);
        else
            return false;
        return true;
    });
}

} // namespace

Watch watchForOutbreaks(AreaCounts counts, const Places& places, ScanSettings settings, std::size_t longest,
                        const Progress& progress, bool seeksGaps) {
    if (abilitiesOf(settings.model).hasAdjustments) {
        settings.adjustments.forPlace = true;
        settings.adjustments.trend = TimeTrend::Stratified;
    }
    const std::size_t periods = counts.periods;
    Watch watch{std::move(counts), std::move(settings), periods};
    // Where low counts are sought, a gap is what the user wants to hear of.
    if (seeksGaps && watch.settings.direction == ScanDirection::High)
        leaveOutGaps(watch, places, longest, progress.part(0, 0.2));

    const Scan scan = [&](const AreaCounts& given, const ScanSettings& asked, const Progress& part) {
        return spaceTimeScan(
            given, places, asked,
            {.maxDuration = longest, .prospective = true, .hasFewerLargeCircles = watchesFewerLargeCircles(places)},
            part);
    };
    ScanResult& result = watch.result = scan(watch.counts, watch.settings, progress.part(0.2, 0.7));
    const double alpha = watch.settings.simulation.alpha;
    if (OwnPast::isLongEnough(watch.history, longest) && watch.settings.sets == DataSets::One) {
        const OwnPast past(watch.counts, places, watch.settings, watch.history, longest, progress.part(0.7, 1));
        for (ScanCluster& cluster : result.clusters)
            cluster.pValue = std::max(cluster.pValue, past.pValue(cluster));
        // These keep to the limits on size, but not to those on what is listed.
        if (const ReportingLimits& listed = watch.settings.listing.reported;
            listed.maxShare == 1 && std::isinf(listed.maxRadius) && places.gridPoints.empty())
            addUnusualCircles(watch, past);
        addPlainIntervals(result, totalOf(watch.counts.cases));
    } else {
        testRobustly(result, {watch.counts, watch.settings, places.points}, scan, progress.part(0.7, 1));
        for (ScanCluster& cluster : result.clusters)
            cluster.pValue = std::max(cluster.pValue, std::exchange(cluster.robust, {}).pValue);
    }
    setAsideFalseSignals(watch, fittedToMargins(scanBaseline(watch.counts, watch.settings).expected, watch.counts.cases,
                                                watch.counts.areas));

    std::stable_partition(result.clusters.begin(), result.clusters.end(),
                          [&](const ScanCluster& one) { return one.pValue <= alpha; });
    watch.leastP = 1 / (std::max(static_cast<double>(watch.history), 1 / alpha) + 1);
    for (ScanCluster& cluster : result.clusters)
        cluster.pValue = std::max(cluster.pValue, watch.leastP);
    result = scanResultOf(std::move(result.clusters), std::move(result.maxima), alpha);
    return watch;
}

} // namespace clusterscope
