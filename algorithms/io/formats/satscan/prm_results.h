#pragma once

#include "io/formats/satscan/prm_study.h"

namespace clusterscope {

/// The table of one of SaTScan's result files, by its kind: "col" for clusters, "gis" for their locations, "rr" for
/// each location's risk, "sci" for the clusters' data sets and categories, and "llr" for the replicates' maxima.
/// Nothing where SaTScan writes no such file for the study.
std::optional<Table> prmResultTable(const QString& kind, const PrmStudy& study, const ScanResult& result);

} // namespace clusterscope
