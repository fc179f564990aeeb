#pragma once

#include "methods/relative_risk/relative_risk.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct RiskAnswer {
    RiskSurface surface;
    Simulation simulation;
    /// The contours.
    MultiPolygon high;
    MultiPolygon low;
};

void reportRelativeRisk(Report& report, const CaseStudy& study, const RiskAnswer& found);

} // namespace clusterscope
