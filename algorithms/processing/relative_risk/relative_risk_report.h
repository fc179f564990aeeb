#pragma once

#include "methods/relative_risk/relative_risk.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct RiskAnswer {
    RiskSurface surface;
    Simulation simulation;
    /// The surface of the cases that count in the robust test, where that is another one.
    std::optional<RiskSurface> recounted;
    /// The p-value of T and the peak together. It is NaN without a robust test.
    double robustP = nullNumber;
    /// The contours, which allow for the whole map.
    MultiPolygon high;
    MultiPolygon low;

    const RiskSurface& deciding() const { return recounted ? *recounted : surface; }
    double decidingP() const { return std::isnan(robustP) ? surface.pValue : robustP; }
};

void reportRelativeRisk(Report& report, const CaseStudy& study, const RiskAnswer& found);

} // namespace clusterscope
