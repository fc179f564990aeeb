#pragma once

#include "methods/relative_risk/relative_risk.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct RiskAnswer {
    RiskSurface surface;
    Simulation simulation;
    /// Of the cases that count in the robust test, where that is another surface.
    std::optional<RiskSurface> recounted;
    /// Of T and the peak together; NaN if ROBUST is off.
    double robustP = nullNumber;
    /// The contours, which allow for the whole map.
    MultiPolygon high;
    MultiPolygon low;

    const RiskSurface& deciding() const { return recounted ? *recounted : surface; }
    double decidingP() const { return std::isnan(robustP) ? surface.pValue : robustP; }
};

void reportRelativeRisk(Report& report, const CaseStudy& study, const RiskAnswer& found);

} // namespace clusterscope
