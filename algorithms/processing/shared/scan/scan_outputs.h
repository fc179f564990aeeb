#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// What one scan adds to the usual outputs. Any member may be empty.
struct ScanExtras {
    /// More columns of the layer of areas, whose rows stand for these cells, or for noIndex.
    std::function<void(Table&, std::span<const std::uint32_t> cells)> columns;
    /// The end of the report.
    std::function<void(Report&)> report;
    /// In place of the usual verdict and course over time: the verdict, and the start of the report.
    QStringList verdict;
    std::function<void(Report&)> lead;
    /// The ID of each row of the map, where there is no main layer. Both layers of results then have them.
    std::span<const QString> ids;
    /// Adds to the methods paragraph what only this scan knows of its windows.
    std::function<void(Report&)> method;
};
void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras = {});

// The rest are its steps, for an algorithm that joins several scans.

/// Whether a cluster is so wide that it says how regions differ, and not where a hotspot is.
bool coversMuchOfTheMap(const ScanAnswer& answer, const ScanCluster& cluster);
/// The columns that the layer of areas gets.
Table scannedRowColumns(const ScanAnswer& answer, const ScanExtras& extras = {});
void writeScannedRows(Run& run, const ScanAnswer& answer, const Table& table, VectorStyle style,
                      const ScanExtras& extras = {});
/// Gives the numeric outputs.
void giveScanNumbers(Run& run, const ScanAnswer& answer);

} // namespace clusterscope
