#pragma once

#include "methods/shared/scan/scan.h"

namespace clusterscope {

/// Chooses among lists of clusters that share no area, one for each of the ascending `shares`, by the Gini coefficient
/// of their significant clusters' risks. The hierarchical list is joined with the whole of the chosen one.
struct GiniChoice {
    std::vector<ScanCluster> clusters;
    std::vector<GiniCoefficient> coefficients;
};
GiniChoice chooseByGini(std::vector<std::vector<ScanCluster>> lists, std::span<const double> shares,
                        std::vector<ScanCluster> hierarchical, double cutOff, double totalCases);

} // namespace clusterscope
