#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// The cases in a cluster's areas, period by period from `first`, against those expected.
Chart epidemicCurve(const ScanAnswer& answer, const ScanCluster& cluster, std::size_t first = 0);

/// Adds the map and the table of the front page, the headline figures, the tables of clusters, and the null
/// distribution. With `withCourse`, also the most likely cluster's course over time.
void reportScan(Report& report, const ScanAnswer& answer, bool withCourse = true);

} // namespace clusterscope
