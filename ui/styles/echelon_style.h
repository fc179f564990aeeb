#pragma once

#include "methods/echelon/echelon.h"
#include "ui/charts/palette.h"
#include "ui/styles/style.h"

namespace clusterscope {

inline constexpr QColor minorPeakColour{250, 214, 180};

/// For a raster of echelon numbers: the most prominent peaks in red, the others pale, and foundations in blues.
RasterStyle echelonRasterStyle(const EchelonTree& tree);
/// For areas with the fields `kind` and `minor`.
VectorStyle echelonKindStyle();
/// For the outlines of peaks, with the fields `echelon` and `minor`.
VectorStyle peakOutlineStyle();

} // namespace clusterscope
