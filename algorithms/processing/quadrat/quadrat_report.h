#pragma once

#include "processing/quadrat/quadrat_results.h"
#include "processing/shared/points/case_study.h"

namespace clusterscope {

void reportQuadrats(Report& report, const CaseStudy& study, const QuadratAnswer& found);

} // namespace clusterscope
