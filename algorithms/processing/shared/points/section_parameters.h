#pragma once

#include "methods/basic_sections/basic_sections.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/parameters.h"

namespace clusterscope {

/// The parameters that say how lines are cut into basic sections.
struct SectionInputs {
    void declare(ParameterSchema& schema, bool areAdvanced);
    SectionSettings read(const Parameters& run) const { return {run[rule], run[angle], run[length]}; }

    Input<SectionRule> rule;
    Input<double> angle;
    Input<double> length;
};

} // namespace clusterscope
