#pragma once

#include "io/areas/counts.h"
#include "methods/rates/rates.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// PER, STANDARD_POPULATION and STANDARD_TABLE.
void declareAbsoluteRates(ParameterSchema& schema);

/// Cases per so many people in each cell. They are NaN without a population, and the direct ones without strata.
struct AbsoluteRates {
    AbsoluteRates(const Run& run, const CountData& data, double alpha);

    double per;
    bool hasOwnStandard;
    RiskEstimate overall;
    std::vector<RiskEstimate> crude;
    std::vector<RiskEstimate> direct;
    bool hasDirect;

    /// "per 100,000".
    QString units() const { return tr("per %1").arg(numberText(per)); }
};

} // namespace clusterscope
