#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/scan/scan.h"

/// The second test of every scan, against chance as real data have it: areas differ for dull reasons, and so do
/// periods. docs/methods/chance.md defines it.
///
///     const auto scan = [&](auto& counts, auto& settings, auto& progress) { return circularScan(...); };
///     ScanResult result = scan(counts, settings, progress);
///     testRobustly(result, {counts, settings, places.points}, scan, progress);
namespace clusterscope {

/// A method with all its own options.
using Scan = std::function<ScanResult(const AreaCounts&, const ScanSettings&, const Progress&)>;

struct ScannedMap {
    const AreaCounts& counts;
    const ScanSettings& settings;
    /// Where the areas are.
    std::span<const Point> places;
    /// Stands in for places that are not known.
    const Graph* neighbours = nullptr;
    /// Whether the counts have fewer cases than those that were scanned, as when each address counts once.
    bool isThinned = false;
    /// Whether the windows follow the counts, as echelons do. A large one then gathers whatever is high, and measures
    /// the dispersion more than any cluster, so the robust test keeps to small ones.
    bool hasFreeWindows = false;
    /// Cells that are known to be in a cluster, and so tell nothing of the dispersion.
    std::vector<std::uint32_t> clustered;
};

/// Gives the result its `robust` test, and each cluster its `robust` p-value and its interval. Over time it may add
/// clusters that the classical test missed, after the significant ones. The result must have been tested.
void testRobustly(ScanResult& result, ScannedMap map, const Scan& scan, const Progress& progress = {});

/// The same for a scan of the whole map over time, in which successive periods differ anyway.
void testPeriodsRobustly(ScanResult& result, const AreaCounts& counts, const ScanSettings& settings, const Scan& scan,
                         const Progress& progress = {});

/// Gives each cluster the interval that takes the counts for Poisson ones.
void addPlainIntervals(ScanResult& result, double totalCases);

/// The cells of the first cluster, if it is significant and has several areas, and of the next few at the same time; up
/// to a third of all cells.
std::vector<std::uint32_t> cellsOfBestOutbreak(const ScanResult& result, const AreaCounts& counts);

/// Only the dispersion that testRobustly() would find. It is Poisson under the normal model.
Dispersion dispersionOf(const ScannedMap& map);

} // namespace clusterscope
