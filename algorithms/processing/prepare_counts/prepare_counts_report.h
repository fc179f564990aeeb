#pragma once

#include "io/areas/counts.h"
#include "ui/report/report.h"

namespace clusterscope {

QStringList preparedVerdict(const CountData& data);

void reportPreparedCounts(Report& report, const AreaSet& places, const CountData& data);

} // namespace clusterscope
