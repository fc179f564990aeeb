#pragma once

#include "methods/shared/scan/scan.h"

namespace clusterscope {

struct CircleOptions {
    /// Also ellipses 1.5, 2, 3, 4 and 5 times as long as wide, in 4, 6, 9, 12 and 15 directions that include east
    /// (Kulldorff et al. 2006). The radius limits their semi-minor axis.
    bool ellipses = false;
    /// The ratio of an ellipse s times as long as wide is multiplied by 4s / (s + 1)^2 to this power.
    double penaltyPower = 0.5;
};

struct TimeWindows {
    /// In periods. Zero is half of them.
    std::size_t maxDuration = 0;
    /// Only clusters that last to the final period.
    bool prospective = false;
};

/// The spatial scan statistic (Kulldorff 1997) for counts of one period: circles of every radius about each place.
/// Places equally far from the centre, to 1e-9 of the squared distance, enter together, and a high cluster needs two
/// cases. Secondary clusters come from each centre's best window. Exact, in memory that grows with the places only.
ScanResult circularScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                        const CircleOptions& circles = {}, const Progress& progress = {});

/// The same circles, each over every run of periods (Kulldorff 2001; Kulldorff et al. 2005 for permutation). The limits
/// apply to the circle, with its population over all periods, and each secondary cluster is the best cylinder that
/// shares no area with an earlier one, even at another time.
ScanResult spaceTimeScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const TimeWindows& time, const Progress& progress = {});

} // namespace clusterscope
