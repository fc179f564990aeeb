#pragma once

#include "ui/styles/style.h"

namespace clusterscope {

/// A ramp from 0 to `top`, which may be below the surface's `peak`. It fades out toward 0.
RasterStyle densityStyle(double top, double peak, const QString& units);

enum class RiskScale { Ratio, Logarithm };

/// riskClasses() for the first band. The legend gives ratios on either scale.
RasterStyle riskStyle(RiskScale scale);

} // namespace clusterscope
