#pragma once

#include "processing/shared/clusters/cluster_answer.h"

namespace clusterscope {

/// Adds the front page, the verdict and the list. `whyNone` explains an answer without a cluster, and `rule` what makes
/// one.
void reportDenseClusters(Report& report, const CaseStudy& study, const ClusterAnswer& found, const QString& whyNone,
                         const QString& rule);

/// Adds a table of the groups, in which these `columns` of the summary come first.
void reportClustersByGroup(Report& report, const PointSet& points, const ClusterAnswer& found,
                           std::vector<std::pair<QString, QString>> columns = {});

/// Says for the methods paragraph how the clusters were tested. It is empty if they were not.
QString denseTestMethod(const ClusterAnswer& found);

} // namespace clusterscope
