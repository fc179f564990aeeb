#pragma once

#include "processing/rates/rate_answer.h"
#include "ui/report/report.h"

namespace clusterscope {

QStringList ratesVerdict(const RateAnswer& answer);
void reportRates(Report& report, const RateAnswer& answer);

} // namespace clusterscope
