#pragma once

#include "processing/shared/scan/scan_study.h"
#include "ui/styles/cluster_styles.h"

namespace clusterscope {

/// A scan's result, as its layers and its report show it.
struct ScanAnswer {
    const ScanStudy& study;
    const ScanResult& result;
    /// The clusters on the maps: the significant ones, or all if they were not tested or all were asked for.
    std::span<const ScanCluster> mapped;

    ScanAnswer(const Run& run, const ScanStudy& study, const ScanResult& result);

    bool isTested() const { return !result.maxima.empty(); }
    /// The mapped clusters, for styles and legends.
    std::vector<RankedCluster> ranked() const;
    /// For each cell, or each area at any time, the index of the best mapped cluster that holds it, or noIndex.
    std::vector<std::uint32_t> clusterOfCell() const;
    std::vector<std::uint32_t> clusterOfArea() const;
    /// For the map: "2.4×, p = 0.001, May–Jun 2024".
    QString labelOf(const ScanCluster& cluster) const;
    /// The circle or ellipse around a cluster's areas, in working coordinates.
    MultiPolygon outlineOf(const ScanCluster& cluster) const;
};

} // namespace clusterscope
