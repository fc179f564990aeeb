#pragma once

#include "methods/dbscan/dbscan.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/critical_radius.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

struct ClusterAnswer {
    ChosenDistance eps;
    int minPoints = 0;
    Simulation simulation;
    DensityClusters clusters;
    /// For each cluster; empty with neither a population nor simulations.
    std::vector<TestedCluster> tests;
    std::vector<MultiPolygon> outlines;
    Table summary;
    /// Only in space and time: the longest gap between neighbours, and each cluster's first and last time.
    std::optional<double> epsTime;
    CaseTimes starts;
    CaseTimes ends;

    bool isTested() const { return simulation.count > 0; }
    bool isSignificant(std::size_t cluster) const { return isTested() && tests[cluster].pValue <= simulation.alpha; }
    /// The indices of all clusters from the most likely, or untested from the largest.
    std::vector<std::size_t> ranked() const;
    /// The first few of those, which the map names: of tested ones, only the significant.
    std::vector<std::size_t> named() const;
    std::size_t significantCount() const;
    double leastP() const;
};

/// Finds and tests the clusters of a study's points, or of a group of them, as the run's parameters say.
class ClusterFinder {
public:
    ClusterFinder(const Run& run, const CaseStudy& study);

    ClusterAnswer ofAll(const Progress& progress) const;
    ClusterAnswer of(std::span<const Point> points, std::span<const std::uint32_t> rows,
                     const Progress& progress) const;

private:
    ClusterAnswer find(std::span<const Point> points, std::span<const std::uint32_t> rows, ChosenDistance eps,
                       const Progress& progress) const;
    void findInTime(ClusterAnswer& found, const DatedPoints& dated, std::size_t all, const Progress& progress) const;

    const Run& mRun;
    const CaseStudy& mStudy;
    Simulation mSimulation;
    std::optional<AutomaticDistance> mAutomatic;
    std::optional<PointTimes> mTimes;
};

} // namespace clusterscope
