#pragma once

#include "methods/echelon/echelon.h"
#include "processing/shared/algorithm/run.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// The echelons of a raster, with what is needed to say where they are.
struct RasterEchelons {
    MergedEchelons merged;
    MeshPlacement mesh;
    /// The highest cell of each peak.
    std::vector<std::uint32_t> summits;
    /// The values, kept only for the report's map.
    std::vector<float> picture;
    /// What the methods paragraph says of the cells.
    QString method;
};

/// Writes the layer of peaks, the dendrogram's file and the report, where they are asked for.
void presentRasterEchelons(Run& run, const RasterSource& raster, const Output& peaks, const Output& dendrogramFile,
                           const RasterEchelons& result, const DendrogramOptions& options);

} // namespace clusterscope
