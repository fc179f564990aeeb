#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/scan/scan.h"

/// Small hotspots of any shape: the scan whose windows are all the connected sets of nearby areas.
///
///     const ScanResult result = flexibleScan(counts, places, neighbours, {.maxAreas = 15});
namespace clusterscope {

struct FlexibleOptions {
    /// Tango and Takahashi's 2012 statistic: a window holds only areas that stand out on their own, with a one-sided
    /// mid-p-value under `restrictionAlpha`.
    bool restricted = false;
    double restrictionAlpha = 0.2;
};

/// The flexibly shaped scan (Tango and Takahashi 2005) for counts of one period: the windows about an area are the
/// connected sets that hold it, among the `maxAreas` nearest (at most 64, itself included; of equally far ones, those
/// to the west and then the south first). Each secondary cluster is the best window that avoids the earlier ones.
///
/// Exact. The windows nearly double with each area allowed, so their number is estimated first, and a scan that would
/// take hours is refused with a size that would not.
ScanResult flexibleScan(const AreaCounts& counts, const Places& places, const Graph& neighbours,
                        const ScanSettings& settings, const FlexibleOptions& options = {},
                        const Progress& progress = {});

} // namespace clusterscope
