#pragma once

#include "ui/charts/palette.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// A ramp from 0 to `maximum` that fades out toward 0, so that the map under an empty place shows.
RasterStyle densityStyle(double maximum, Ramp ramp = Ramp::Heat);

} // namespace clusterscope
