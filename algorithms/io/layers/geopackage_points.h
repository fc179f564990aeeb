#pragma once

#include "io/layers/source.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// The point of each row (NaN for none) of a GeoPackage point layer, read straight from SQLite, which spares building
/// a feature for each. Nothing where the file alone cannot answer: another format, a selection, filter or unsaved
/// edit, or a geometry that is not a plain point. The caller then reads through QGIS.
std::optional<std::vector<Point>> readGeoPackagePoints(const Source& source, const Progress& progress);

} // namespace clusterscope
