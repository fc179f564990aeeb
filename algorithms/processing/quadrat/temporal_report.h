#pragma once

#include "methods/quadrat/quadrat.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

struct IntervalAnswer {
    CaseTimes times;
    TimeSteps steps;
    QuadratTest test;
};

void reportIntervals(Report& report, const IntervalAnswer& found, double alpha);

} // namespace clusterscope
