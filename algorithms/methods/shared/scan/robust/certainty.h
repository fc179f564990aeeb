#pragma once

#include "methods/shared/scan/robust/robust_test.h"

/// How sure each area of a cluster is: the share of resampled maps in which the search puts it there. A resampled map
/// has Poisson counts about the real ones, both weighted as in the robust test. Each function gives a value for every
/// area, which is 0 far from the mapped clusters.
namespace clusterscope {

/// For circles, ellipses and cylinders. The search keeps to the cluster's shape, surroundings and time.
std::vector<double> certaintyOfCircles(const ScanResult& result, const ScannedMap& map, const Places& places,
                                       bool isPlanar, const Progress& progress = {});

/// The same for some clusters of counts that need no weights. Their population gives the sizes of the areas.
std::vector<double> certaintyOfCircles(std::span<const ScanCluster> found, const AreaCounts& counts,
                                       const ScanSettings& settings, const Places& places, bool isPlanar,
                                       const Progress& progress = {});

/// For clusters of any shape. `scan` searches each resampled map whole, without replicates.
std::vector<double> certaintyByScanning(const ScanResult& result, const ScannedMap& map, const Scan& scan,
                                        const Progress& progress = {});

} // namespace clusterscope
