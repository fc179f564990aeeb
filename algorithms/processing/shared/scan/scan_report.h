#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// The answer in plain words, a paragraph at a time.
QStringList scanVerdict(const ScanAnswer& answer);

/// The verdict, a map, the table of clusters, the course over time if there are periods, and the null distribution.
void reportScan(Report& report, const ScanAnswer& answer);

} // namespace clusterscope
