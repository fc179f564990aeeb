#pragma once

#include "processing/shared/spots/spot_study.h"

namespace clusterscope {

/// Counts the points of the main layer in the whole cells of a grid, and for a study over time in periods.
SpotStudy countInGrid(Run& run, const SpotInputs& inputs);

} // namespace clusterscope
