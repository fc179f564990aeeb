#pragma once

#include "methods/hdbscan/hdbscan.h"
#include "processing/shared/clusters/cluster_answer.h"

namespace clusterscope {

struct HdbscanAnswer : ClusterAnswer {
    HdbscanSettings settings;
    /// Its clusters have been moved into the answer.
    HierarchicalClusters hierarchy;
};

/// The tree, with short links at the top and the clusters that were kept in the colours of the map. There must be one.
Chart clusterTreeChart(const Plane& plane, const HdbscanAnswer& found);

void reportHdbscan(Report& report, const CaseStudy& study, const HdbscanAnswer& found);

} // namespace clusterscope
