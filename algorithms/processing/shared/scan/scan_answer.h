#pragma once

#include "methods/shared/scan/baseline.h"
#include "processing/shared/privacy/place_privacy.h"
#include "processing/shared/scan/scan_study.h"
#include "ui/styles/cluster_styles.h"

namespace clusterscope {

/// A scan's result, as its layers and its report show it.
struct ScanAnswer {
    const ScanOutputs& outputs;
    const ScanStudy& study;
    const ScanResult& result;
    /// The clusters on the maps: those significant by either test, or all if they were not tested or all were asked
    /// for.
    std::span<const ScanCluster> mapped;
    ScanBaseline baseline;
    PlacePrivacy privacy;
    /// Whether a cluster of any size may be located.
    bool locatesAll;

    ScanAnswer(const Run& run, const ScanOutputs& outputs, const ScanStudy& study, const ScanResult& result);

    bool isTested() const { return !result.maxima.empty(); }
    /// Whether a cluster passes the test that decides: the robust one, if it was made.
    bool stands(std::size_t index) const {
        return result.robust ? result.clusters[index].robust.isSignificant : index < result.significant;
    }
    std::size_t standing() const { return result.robust ? result.robust->significant : result.significant; }
    /// The index of the cluster that the verdict tells of: the first that stands, or else the first.
    std::size_t lead() const;
    /// The mapped clusters, for styles and legends.
    std::vector<RankedCluster> ranked() const;
    /// For each cell, or each area at any time, the index of the best mapped cluster that holds it, or noIndex.
    std::vector<std::uint32_t> clusterOfCell() const;
    std::vector<std::uint32_t> clusterOfArea() const;
    /// A cluster's areas from the one furthest from what is expected, in its direction; without those that expect
    /// nothing.
    std::vector<std::uint32_t> areasByExcess(const ScanCluster& cluster) const;
    /// How long a prospective analysis would go on for each cluster so strong by chance, in its repetition's unit.
    double recurrenceOf(const ScanCluster& cluster) const;
    /// The places of a cluster's areas, in working coordinates.
    std::vector<Point> placesOf(const ScanCluster& cluster) const;
    /// Whether a report may say where and when it is: see PlacePrivacy.
    bool mayLocate(const ScanCluster& cluster) const;
    /// The centre is in working coordinates, and NaN if the cluster has none.
    Point centreOf(const ScanCluster& cluster) const;
    /// The circle or ellipse around a cluster's areas, in working coordinates.
    MultiPolygon outlineOf(const ScanCluster& cluster) const;
};

/// What a report may say of the places of a study.
PlacePrivacy privacyOfStudy(const Run& run, const ScanStudy& study);

/// The p-value of the test that decides.
inline double decidingP(const ScanCluster& cluster) {
    return std::isnan(cluster.robust.pValue) ? cluster.pValue : cluster.robust.pValue;
}

} // namespace clusterscope
