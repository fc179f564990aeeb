#pragma once

#include "processing/shared/scan/scan_answer.h"
#include "processing/shared/scan/scan_schema.h"

namespace clusterscope {

/// The test's settings and INCLUDE_INSIGNIFICANT, and then the results.
void declareScanOutputs(ParameterSchema& schema);
/// INCLUDE_INSIGNIFICANT.
void declareInsignificantClusters(ParameterSchema& schema);
/// OUTPUT, CLUSTERS, REPORT and the numbers. `clustersHelp` says which clusters have a feature.
void declareScanResults(ParameterSchema& schema, const QString& clustersHelp);
/// CLUSTER_START, CLUSTER_END and RECURRENCE_INTERVAL.
void declareTimeResults(ParameterSchema& schema);

/// What one scan adds to those. Any may be empty.
struct ScanExtras {
    /// More columns of OUTPUT, whose rows stand for these cells, or for noIndex.
    std::function<void(Table&, std::span<const std::uint32_t> cells)> columns;
    /// The end of the report.
    std::function<void(Report&)> report;
    /// In place of the usual verdict and course over time: the verdict, and the start of the report.
    QStringList verdict;
    std::function<void(Report&)> lead;
    /// Where there is no INPUT, the ID of each row of the map. OUTPUT and CLUSTERS then have them.
    std::span<const QString> ids;
};
void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras = {});

} // namespace clusterscope
