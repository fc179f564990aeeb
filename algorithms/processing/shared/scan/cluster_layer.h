#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// Adds the columns ratio_low and ratio_high.
void addIntervalColumns(Table& table, std::span<const std::optional<RatioInterval>> intervals);

template <typename Clusters>
std::vector<std::optional<RatioInterval>> intervalsOf(const Clusters& clusters) {
    std::vector<std::optional<RatioInterval>> intervals(clusters.size());
    std::ranges::transform(clusters, intervals.begin(), [](const auto& cluster) { return cluster.interval; });
    return intervals;
}

/// A row for each mapped cluster. See writeClusterLayer() for `ids`.
Table clusterAttributes(const ScanAnswer& answer, std::span<const QString> ids = {});

/// Polygons are dissolved. Points are shown by their circle, or else gathered.
Geometry clusterGeometry(const ScanAnswer& answer, const ScanCluster& cluster);

/// Writes a feature for each mapped cluster. With `ids`, one for each row of the map, it lists those too.
void writeClusterLayer(Run& run, const ScanAnswer& answer, std::span<const QString> ids);

} // namespace clusterscope
