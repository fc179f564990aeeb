#pragma once

#include "processing/shared/algorithm/parameter_schema.h"

namespace clusterscope {

/// The distances at which a K function is estimated.
struct DistanceInputs {
    void declare(ParameterSchema& schema);

    Input<std::optional<double>> greatest;
    Input<int> steps;
};

} // namespace clusterscope
