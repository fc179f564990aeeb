#pragma once

#include "methods/ripley/ripley.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

void reportRipley(Report& report, const CaseStudy& study, const GroupedResults<RipleyCurve>& found,
                  const RipleySettings& settings);

} // namespace clusterscope
