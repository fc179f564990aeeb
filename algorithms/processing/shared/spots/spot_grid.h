#pragma once

#include "processing/shared/spots/spot_study.h"

namespace clusterscope {

/// The points of INPUT, counted in the whole cells of a grid, and with `overTime` in periods.
SpotStudy countInGrid(Run& run, bool overTime);

} // namespace clusterscope
