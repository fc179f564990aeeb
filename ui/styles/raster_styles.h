#pragma once

#include "ui/charts/palette.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// A ramp from 0 to `maximum` that fades out toward 0, so that the map under an empty place shows.
RasterStyle densityStyle(double maximum, Ramp ramp = Ramp::Heat);

enum class RiskScale { Ratio, Logarithm };

/// riskClasses() for the first band. The legend gives ratios on either scale.
RasterStyle riskStyle(RiskScale scale);

} // namespace clusterscope
