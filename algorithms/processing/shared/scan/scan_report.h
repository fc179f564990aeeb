#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// The answer in plain words, a paragraph at a time.
QStringList scanVerdict(const ScanFindings& findings);

/// The verdict, a map, the table of clusters, the course over time if there are periods, and the null distribution.
void reportScan(Report& report, const ScanFindings& findings);

} // namespace clusterscope
