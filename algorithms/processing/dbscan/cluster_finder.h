#pragma once

#include "processing/shared/clusters/cluster_answer.h"
#include "processing/shared/clusters/critical_radius.h"

namespace clusterscope {

struct DbscanAnswer : ClusterAnswer {
    ChosenDistance eps;
    int minPoints = 0;
};

/// The parameters that say which points are neighbours, and how many of them make a core point.
struct DbscanInputs {
    Input<std::optional<double>> eps;
    Input<int> minPoints;
    TimeInputs times;
    Input<std::optional<double>> epsTime;
    Input<int> levelOffset;
};

/// Finds and tests the clusters of a study's points, or of a group of them, as the run's parameters say.
class ClusterFinder {
public:
    ClusterFinder(const Run& run, const DbscanInputs& inputs, const CaseStudy& study);

    DbscanAnswer ofAll(const Progress& progress) const;
    DbscanAnswer of(std::span<const Point> points, std::span<const std::uint32_t> rows, const Progress& progress) const;

private:
    DbscanAnswer find(std::span<const Point> points, std::span<const std::uint32_t> rows, ChosenDistance eps,
                      const Progress& progress) const;
    ChosenDistance distanceFor(std::span<const Point> points, const Progress& progress) const;
    DbscanAnswer findOnce(std::span<const Point> points, std::span<const std::uint32_t> rows, ChosenDistance eps,
                          std::shared_ptr<const Population> people, DistrictRisks risks,
                          const Progress& progress) const;
    void findInTime(DbscanAnswer& found, const DatedPoints& dated, std::size_t all, const Progress& progress) const;

    const Run& mRun;
    DbscanInputs mInputs;
    const CaseStudy& mStudy;
    Simulation mSimulation;
    std::optional<AutomaticDistance> mAutomatic;
    std::optional<PointTimes> mTimes;
};

} // namespace clusterscope
