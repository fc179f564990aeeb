#pragma once

#include "ui/charts/palette.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// A ramp from 0 to `maximum` that fades out toward 0, so that the map under an empty place shows.
RasterStyle densityStyle(double maximum, Ramp ramp = Ramp::Heat);

/// Ids from 1 to `count` in palette::series(id - 1). Past 256 ids a legend of each would be of no use, and they
/// follow a ramp instead, with 1 the brightest.
RasterStyle idRasterStyle(std::size_t count, QString noun = "Echelon");

} // namespace clusterscope
