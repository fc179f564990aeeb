#pragma once

#include "io/layers/sources/raster.h"
#include "io/output/destination.h"

#include <variant>

namespace clusterscope {

/// Cells in rows from the top left.
struct RasterContent {
    RasterPlacement placement;
    std::variant<std::span<const float>, std::span<const std::int32_t>> cells;
    std::optional<double> noData;
    /// What the values are, such as "points per km2".
    QString description;
    /// Bands after a first of floats, each with its description.
    std::vector<std::pair<std::span<const float>, QString>> moreBands;
};

/// Writes the format that the path's ending names; a GeoTIFF is tiled and compressed.
void writeRasterFile(const RasterContent& content, const QString& path, const Destination& destination,
                     const Progress& progress);

} // namespace clusterscope
