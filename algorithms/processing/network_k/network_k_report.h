#pragma once

#include "methods/network_k/network_k.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/network_parameters.h"

namespace clusterscope {

void reportNetworkK(Report& report, const CaseStudy& cases, const NetworkStudy& study,
                    const GroupedResults<NetworkKCurve>& found, const NetworkKSettings& settings);

} // namespace clusterscope
