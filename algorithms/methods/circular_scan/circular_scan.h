#pragma once

#include "methods/shared/scan/scan.h"

/// Compact hotspots: the scan whose windows are circles or ellipses.
///
///     const ScanResult result = circularScan(counts, {centres}, {.maxShare = 0.2});
namespace clusterscope {

struct CircleOptions {
    /// Also ellipses 1.5, 2, 3, 4 and 5 times as long as wide, in 4, 6, 9, 12 and 15 directions that include east
    /// (Kulldorff et al. 2006). The radius limits their semi-minor axis.
    bool ellipses = false;
    /// The ratio of an ellipse s times as long as wide is multiplied by 4s / (s + 1)^2 to this power.
    double penaltyPower = 0.5;
};

/// The spatial scan statistic (Kulldorff 1997) for counts of one period: circles of every radius about each place.
/// Places equally far from the centre, to 1e-9 of the squared distance, enter together, and a high cluster needs two
/// cases. Secondary clusters come from each centre's best window. Exact, in memory that grows with the places only.
ScanResult circularScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                        const CircleOptions& circles = {}, const Progress& progress = {});

} // namespace clusterscope
