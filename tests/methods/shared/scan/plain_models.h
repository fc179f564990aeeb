#pragma once

#include "tests/methods/shared/scan/plain_scan.h"

/// All models, adjustments and restrictions straight from their definitions, observation by observation.
namespace clusterscope::test {

/// For each cell, after the settings' adjustments. Fitted trends are found by a search that knows no derivative.
std::vector<double> plainExpected(const AreaCounts& counts, const ScanSettings& settings);

/// Every window of the scan with its statistic, from the largest. The map's population must be the windows' sizes.
std::vector<PlainWindow> plainRanking(ScanKind kind, const ScanMap& map, const ScanSettings& settings);

/// The largest statistic of each of the replicates that the real scan draws.
std::vector<double> plainModelMaxima(ScanKind kind, const ScanMap& map, const ScanSettings& settings);

} // namespace clusterscope::test
