#pragma once

#include "methods/echelon/echelon.h"
#include "processing/shared/areas/area_surface.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// Writes the dendrogram's file and the report, where they are asked for.
void presentAreaEchelons(Run& run, const NeighbourInputs& neighbours, const Output& dendrogramFile,
                         const AreaSurface& surface, const MergedEchelons& result, const DendrogramOptions& options);

} // namespace clusterscope
