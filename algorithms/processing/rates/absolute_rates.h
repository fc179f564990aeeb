#pragma once

#include "io/areas/counts.h"
#include "methods/rates/rates.h"
#include "processing/shared/areas/count_parameters.h"

namespace clusterscope {

/// Cases per so many people in each cell. They are NaN without a population, and the direct ones without strata.
struct AbsoluteRates {
    AbsoluteRates(const Run& run, const CountInputs& inputs, const CountData& data, double per, double alpha);

    double per;
    bool hasOwnStandard;
    RiskEstimate overall;
    std::vector<RiskEstimate> crude;
    std::vector<RiskEstimate> direct;
    bool hasDirect;
};

} // namespace clusterscope
