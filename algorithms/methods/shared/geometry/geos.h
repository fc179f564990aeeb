#pragma once

#include "methods/shared/geometry/geometry.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>

/// Ownership and conversions for GEOS's re-entrant C API: geos::own(GEOSConvexHull_r(geos::context(), shape.get())).
namespace clusterscope::geos {

/// This thread's context.
GEOSContextHandle_t context();

struct Deleter {
    void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context(), geometry); }
};
using Geometry = std::unique_ptr<GEOSGeometry, Deleter>;

/// Takes over the result of a GEOS call, or throws an InputError with GEOS's reason if there is none.
Geometry own(GEOSGeometry* result);

Geometry fromPoint(Point point);
Geometry fromPoints(std::span<const Point> points);
Geometry fromLine(std::span<const Point> line);
Geometry fromPolygon(const Polygon& polygon);
Geometry fromPolygons(const MultiPolygon& polygons);

/// The vertices of a point, line or ring.
std::vector<Point> verticesOf(const GEOSGeometry* geometry);
/// The polygons in any geometry; its points and lines are left out.
MultiPolygon polygonsOf(const GEOSGeometry* geometry);
/// Of polygons that may touch or overlap.
Geometry unionOf(const MultiPolygon& polygons);
/// The convex hull of one or more points.
Geometry hullOf(std::span<const Point> points);

double areaOf(const GEOSGeometry* geometry);

} // namespace clusterscope::geos
