#pragma once

#include "io/areas/counts.h"
#include "ui/report/report.h"

namespace clusterscope {

QStringList preparedVerdict(const CountData& data);

/// It shows no total of an area or a period that has a cell which `isBlank`.
void reportPreparedCounts(Report& report, const AreaSet& places, const CountData& data,
                          const std::vector<bool>& isBlank);

} // namespace clusterscope
