#pragma once

#include "processing/shared/scan/scan_answer.h"

/// The headline and the table of a scan's front page.
namespace clusterscope {

/// Names a cluster by at most `most` of its areas, so that it can begin a sentence or stand in a table.
QString clusterSubject(const ScanAnswer& answer, const ScanCluster& cluster, int most);

/// Wordings for Report::headline().
QStringList scanHeadlines(const ScanAnswer& answer);

/// Lists the clusters that stand, or else the strongest candidate, with their places, risks and intervals.
void addFrontTable(Report& report, const ScanAnswer& answer);

} // namespace clusterscope
