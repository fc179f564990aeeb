#pragma once

#include "io/formats/satscan/prm_study.h"

namespace clusterscope {

/// The table of one of SaTScan's result files, by its kind: "col" for clusters, "gis" for their locations, "rr" for
/// each location's risk, "sci" for the clusters' data sets and categories, and "llr" for the replicates' maxima.
/// Nothing where SaTScan writes no such file for the study.
std::optional<Table> prmResultTable(const QString& kind, const PrmStudy& study, const ScanResult& result);

/// Whether the study has a table of each location's risk.
bool hasPrmRisks(const PrmStudy& study);

/// The areas of a cluster, from its centre outwards.
std::vector<std::uint32_t> prmAreasOf(const PrmStudy& study, const ScanCluster& cluster);

/// The point of the grid or the place at a cluster's centre; NaN if there is none.
Point prmCentreOf(const PrmStudy& study, const ScanCluster& cluster);

} // namespace clusterscope
