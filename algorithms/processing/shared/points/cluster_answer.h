#pragma once

#include "methods/dbscan/dbscan.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

/// Clusters of dense points, from DBSCAN or HDBSCAN.
struct ClusterAnswer {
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
    /// As maps show it: by significance, or untested by its number.
    QColor colourOf(std::size_t cluster) const;
};

/// SIMULATIONS, SEED and ALPHA for a test against `study`'s chance; none, with a doubt, if the points span no area.
Simulation clusterSimulation(const Run& run, const CaseStudy& study);

/// The people at risk, or without any an even spread.
std::shared_ptr<const Population> populationOrEven(const CaseStudy& study, std::span<const Point> points,
                                                   const Progress& progress);

} // namespace clusterscope
