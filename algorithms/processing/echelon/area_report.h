#pragma once

#include "methods/echelon/echelon.h"
#include "processing/shared/areas/area_surface.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// The DENDROGRAM file and the REPORT, where they are asked for.
void presentAreaEchelons(Run& run, const AreaSurface& surface, const MergedEchelons& result,
                         const DendrogramOptions& options);

} // namespace clusterscope
