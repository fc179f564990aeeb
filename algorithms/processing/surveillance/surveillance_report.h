#pragma once

#include "methods/surveillance/surveillance.h"
#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// Says what is going on now. `threshold` is the recurrence interval of a signal, in days.
QStringList surveillanceVerdict(const ScanAnswer& answer, const Watch& watch, const QString& addresses,
                                double threshold);

void doubtReportingGaps(const Run& run, const ScanStudy& study, const Watch& watch);

/// Adds the epidemic curve of each signal, or without one, of the strongest candidate. `longest` is in periods.
void reportSignals(Report& report, const ScanAnswer& answer, std::size_t longest);

} // namespace clusterscope
