#pragma once

#include "io/layers/crs/plane.h"
#include "io/layers/sources/feature.h"

/// Between stored geometries and the methods' plain shapes. Z and M are dropped, and curves become segments.
namespace clusterscope {

/// The parts of that kind in any geometry or collection, in the geometry's own coordinates.
std::vector<Point> pointsOf(const Geometry& geometry);
std::vector<Line> linesOf(const Geometry& geometry);
MultiPolygon polygonsOf(const Geometry& geometry);

/// The centroid, which invalid and flat polygons have too; NaN where there is no geometry.
Point centroidOf(const Geometry& geometry);

bool isValidShape(const MultiPolygon& polygons);
/// The polygons as they are if they are valid, and otherwise valid ones that cover the same ground.
MultiPolygon repaired(MultiPolygon polygons);
/// The union of valid polygons.
MultiPolygon dissolved(const MultiPolygon& polygons);

/// The polygons with vertices added, so that long edges keep their course in another projection. `period` is that of
/// their longitudes, or 0.
MultiPolygon withShortEdges(MultiPolygon polygons, double period);

/// From working coordinates to a geometry in the layer's CRS. NaN or nothing gives no geometry.
Geometry geometryOf(Point point, const Plane& plane = {});
Geometry geometryOf(Line line, const Plane& plane = {});
Geometry geometryOf(const MultiPolygon& polygons, const Plane& plane = {});
/// The points are in the layer's coordinates.
Geometry multiPointOf(std::span<const Point> points);
Geometry multiLineOf(std::span<const Line> lines);

} // namespace clusterscope
