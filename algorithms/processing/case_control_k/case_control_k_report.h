#pragma once

#include "methods/case_control_k/case_control_k.h"
#include "processing/shared/points/case_study.h"

namespace clusterscope {

void reportCaseControlK(Report& report, const CaseStudy& study, const CaseControlCurve& curve,
                        const CaseControlSettings& settings);

} // namespace clusterscope
