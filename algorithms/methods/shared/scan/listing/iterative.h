#pragma once

#include "methods/shared/scan/scan.h"

namespace clusterscope {

/// The counts with nobody in any area of the cluster, at any time.
AreaCounts withoutAreasOf(const ScanCluster& cluster, const AreaCounts& counts);

/// Calls scan(counts, settings, progress) for one cluster after another, each time without the areas of those found.
/// Every cluster has the expected cases and the p-value of its own scan; the maxima are the first scan's.
ScanResult
scanIteratively(AreaCounts counts, ScanSettings settings, const IterativeListing& rule,
                const std::function<ScanResult(const AreaCounts&, const ScanSettings&, const Progress&)>& scan,
                const Progress& progress);

} // namespace clusterscope
