#pragma once

#include "io/formats/satscan/prm_report_summary.h"

namespace clusterscope {

/// Adds the main report's lines for the cluster at `index`, which was found in `data`. Most figures are taken from the
/// tables `col` and `sci`, so that the files agree.
void reportPrmCluster(PrmReportLines& lines, const PrmStudy& study, const ScanResult& result, std::size_t index,
                      const PrmScannedData& data, const Table& col, const Table& sci);

} // namespace clusterscope
