#pragma once

#include "io/layers/plane.h"

#include <qgsgeometry.h>

/// Between QGIS's geometries and the methods' plain ones. Z and M are dropped, and curves become segments.
namespace clusterscope {

/// The parts of that kind in any geometry or collection, in the geometry's own coordinates.
std::vector<Line> linesOf(const QgsGeometry& geometry);
MultiPolygon polygonsOf(const QgsGeometry& geometry);

/// The centroid, which invalid and flat polygons have too; NaN where there is no geometry.
Point centroidOf(const QgsGeometry& geometry);

/// The geometry with vertices added, so that long edges keep their course in another projection. `period` is that of
/// its longitudes, or 0.
QgsGeometry withShortEdges(const QgsGeometry& geometry, double period);

/// From working coordinates to a geometry in the layer's CRS. NaN or nothing gives no geometry.
QgsGeometry geometryOf(Point point, const Plane& plane);
QgsGeometry geometryOf(Line line, const Plane& plane);
QgsGeometry geometryOf(const MultiPolygon& polygons, const Plane& plane);

} // namespace clusterscope
