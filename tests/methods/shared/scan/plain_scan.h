#pragma once

#include "tests/methods/shared/scan/maps.h"

/// The scans straight from their definitions: list every window, and take every logarithm.
namespace clusterscope::test {

struct PlainWindow {
    std::vector<std::uint32_t> cells;
    /// Secondary clusters of circles come from the best window of each centre.
    std::size_t centre = 0;
    double penalty = 1;
    /// For windows that count in one direction only.
    ScanDirection side = ScanDirection::Both;
    double statistic = 0;
};

/// Windows from the most likely, none sharing an area (or for echelons, a cell) with an earlier one.
std::vector<PlainWindow> plainClusters(ScanKind kind, const ScanMap& map, const ScanSettings& settings);

/// Every window of a scan, without its statistic. Sizes are the map's population; echelons are those of `levels`.
std::vector<PlainWindow> plainWindows(ScanKind kind, const ScanMap& map, const ScanSettings& settings,
                                      const std::vector<double>& levels = {});

/// The largest statistic of each of the replicates that the real scan draws. Counts must be whole.
std::vector<double> plainMaxima(ScanKind kind, const ScanMap& map, const ScanSettings& settings);

} // namespace clusterscope::test
