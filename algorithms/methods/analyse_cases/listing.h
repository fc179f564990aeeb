#pragma once

#include "methods/analyse_cases/joint_test.h"
#include "methods/analyse_cases/searches.h"

namespace clusterscope {

/// A search, and the scale on which its statistic entered the joint test.
struct ScaledSearch {
    SearchResult result;
    ChanceScale scale;
};

/// Takes the windows of all searches from the most likely, each for what it adds to those before, as long as that is
/// significant. Windows that touch and have a like risk are one cluster. Sets the analysis's clusters and its certain
/// ground.
void listCaseClusters(CaseAnalysis& found, std::span<const ScaledSearch> searches, const JointTest& test,
                      const Simulation& simulation, const Progress& progress);

} // namespace clusterscope
