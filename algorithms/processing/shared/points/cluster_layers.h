#pragma once

#include "processing/shared/points/cluster_answer.h"

namespace clusterscope {

/// OUTPUT, CLUSTERS, SUMMARY, REPORT and the numbers of clusterHeadline(). The help of CLUSTERS names a cluster's
/// `reach`, and ends with `more`.
void declareClusterOutputs(ParameterSchema& schema, const QString& reach, const QString& more);

Row clusterHeadline(const ClusterAnswer& found);

/// Where an output needs them: each cluster's hull, grown by half its reach.
void addOutlines(const Run& run, const PointSet& points, ClusterAnswer& found, std::vector<double> reaches,
                 const Progress& progress);

/// All but REPORT. `more` has further columns for CLUSTERS.
void writeClusterLayers(Run& run, const PointSet& points, const ClusterAnswer& found,
                        const std::function<void(Table&)>& more = {});

} // namespace clusterscope
