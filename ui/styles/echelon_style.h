#pragma once

#include "ui/styles/style.h"

#include <cstddef>

namespace clusterscope {

/// For a raster of echelon numbers: peaks in reds and foundations in blues, each the darker the higher it is.
RasterStyle echelonRasterStyle(std::size_t peaks, std::size_t echelons);

} // namespace clusterscope
