#pragma once

#include "ui/charts/palette.h"
#include "ui/styles/style.h"

#include <memory>

class QgsColorRampShader;

namespace clusterscope {

/// A ramp from 0 to `top`, which may be below the surface's `peak`. It fades out toward 0.
RasterStyle densityStyle(double top, double peak, const QString& units);

enum class RiskScale { Ratio, Logarithm };

/// riskClasses() for the first band. The legend gives ratios on either scale.
RasterStyle riskStyle(RiskScale scale);

/// Colours the first band by the ramp, as a tint over the map.
void installRamp(QgsRasterLayer& layer, std::unique_ptr<QgsColorRampShader> ramp);

} // namespace clusterscope
