#pragma once

#include "methods/critical_scale/critical_scale.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct ScaleAnswer {
    QuadtreeFrame frame;
    CriticalScale scale;
    SteadyRadius steady;
    std::vector<MultiPolygon> boxes;
    std::vector<double> boxCounts;
    ColourClasses classes;
    /// How often each level wins under shifts. It is empty without any.
    std::vector<int> wins;
    Table summary;
    Simulation simulation;
    std::optional<BoxTest> test;
};
void reportCriticalScale(Report& report, const CaseStudy& study, const ScaleAnswer& found);

} // namespace clusterscope
