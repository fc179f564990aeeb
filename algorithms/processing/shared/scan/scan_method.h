#pragma once

#include "processing/shared/scan/scan_answer.h"

#include <functional>

namespace clusterscope {

/// Writes a scan's methods paragraph: the data, the windows, the model, the limits, the adjustments, the test and the
/// list. `more` adds what only one scan knows of its windows, and may be empty.
void describeScan(Report& report, const ScanAnswer& answer, const std::function<void(Report&)>& more);
/// The same for one of several like scans, of which `data` has all the counts.
void describeScan(Report& report, const ScanAnswer& answer, const std::function<void(Report&)>& more,
                  const CountData& data);

/// Says how long a cluster could last.
QString durationsMethod(std::size_t shortest, std::size_t longest);

} // namespace clusterscope
