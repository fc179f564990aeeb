#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// The test's settings, then OUTPUT, CLUSTERS, REPORT and the numbers.
void declareScanOutputs(Dialog& dialog);

/// Writes all of those. `addToReport` may add a section of the scan's own.
void writeScan(Run& run, const ScanAnswer& answer, const std::function<void(Report&)>& addToReport = {});

} // namespace clusterscope
