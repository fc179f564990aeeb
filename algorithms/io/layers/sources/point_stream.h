#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>
#include <functional>

class OGRLayer;

namespace clusterscope {

/// Whether the layer holds single points, and GDAL can hand them over in batches, as it can those of a GeoPackage.
bool canStreamPoints(OGRLayer& layer);

/// Calls visit(id, point) for each feature of such a layer, which makes no object for a feature and so is several times
/// as fast. A feature without a place gives NaN. Returns false if it broke off, or met a shape that is no point.
bool streamPoints(OGRLayer& layer, const std::function<void(std::int64_t, Point)>& visit);

} // namespace clusterscope
