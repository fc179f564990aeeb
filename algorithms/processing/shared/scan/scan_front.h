#pragma once

#include "processing/shared/scan/scan_answer.h"

/// The headline and the table of a scan's front page.
namespace clusterscope {

/// Wordings for Report::headline().
QStringList scanHeadlines(const ScanAnswer& answer);

/// Lists the clusters that stand, or else the strongest candidate, with their places, risks and intervals.
void addFrontTable(Report& report, const ScanAnswer& answer);

} // namespace clusterscope
