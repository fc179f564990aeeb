#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// The test's settings, then OUTPUT, CLUSTERS, REPORT and the numbers.
void declareScanOutputs(Dialog& dialog);

/// What one scan adds to those. Either may be empty.
struct ScanExtras {
    /// More columns of OUTPUT, whose rows stand for these cells, or for noIndex.
    std::function<void(Table&, std::span<const std::uint32_t> cells)> columns;
    std::function<void(Report&)> report;
};
void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras = {});

} // namespace clusterscope
