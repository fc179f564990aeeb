#pragma once

#include "methods/dbscan/dbscan.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

/// Clusters of dense points, from DBSCAN or HDBSCAN.
struct ClusterAnswer {
    Simulation simulation;
    DensityClusters clusters;
    /// The test of each cluster. It is empty with neither a population nor simulations.
    std::vector<TestedCluster> tests;
    /// The p-value of each in the robust test, if that was made.
    std::optional<std::vector<double>> robustP;
    std::vector<MultiPolygon> outlines;
    Table summary;
    /// Clusters in space and time also have the longest gap between neighbours, and each cluster's first and last time.
    std::optional<double> epsTime;
    CaseTimes starts;
    CaseTimes ends;

    bool isTested() const { return simulation.count > 0; }
    bool isSignificant(std::size_t cluster) const { return isTested() && tests[cluster].pValue <= simulation.alpha; }
    /// The p-value of the robust test if that was made, and otherwise of the classical one.
    double decidingP(std::size_t cluster) const { return robustP ? (*robustP)[cluster] : tests[cluster].pValue; }
    bool stands(std::size_t cluster) const { return isTested() && decidingP(cluster) <= simulation.alpha; }
    std::size_t standingCount() const;
    /// The indices of all clusters from the most likely, or untested from the largest.
    std::vector<std::size_t> ranked() const;
    /// The first few of those, which the map names: of tested ones, only those that stand.
    std::vector<std::size_t> named() const;
    std::size_t significantCount() const;
    double leastP() const;
    /// A cluster's colour on maps follows its significance, or its number if it was not tested.
    QColor colourOf(std::size_t cluster) const;
};

/// The simulations for a test against `study`'s chance. There are none, with a doubt, if the points span no area.
Simulation clusterSimulation(const Run& run, const CaseStudy& study);

/// Returns `people`, or an even spread if that is null.
std::shared_ptr<const Population> populationOrEven(const CaseStudy& study, std::shared_ptr<const Population> people,
                                                   const Progress& progress);

/// Gives tested clusters their robust p-values, if the study has such a test. findAgain(counted) finds and tests the
/// clusters among the points with those indices. A cluster has the p-value of the best of those that mostly lies in it,
/// or that it mostly lies in.
void addRobustTest(ClusterAnswer& found, const CaseStudy& study, std::span<const Point> points,
                   std::span<const double> times,
                   const std::function<ClusterAnswer(std::span<const std::uint32_t> counted)>& findAgain);

} // namespace clusterscope
