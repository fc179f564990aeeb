#include "methods/shared/geometry/geos.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/geometry/coverage_union.h"

namespace clusterscope::geos {
namespace {

struct Context {
    Context() {
        GEOSContext_setErrorMessageHandler_r(
            handle, [](const char* message, void* self) { static_cast<Context*>(self)->lastError = message; }, this);
    }
    ~Context() { GEOS_finish_r(handle); }
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;

    GEOSContextHandle_t handle = GEOS_init_r();
    std::string lastError;
};

Context& threadContext() {
    thread_local Context instance;
    return instance;
}

GEOSCoordSequence* sequenceOf(std::span<const Point> points) {
    static_assert(sizeof(Point) == 2 * sizeof(double));
    return GEOSCoordSeq_copyFromBuffer_r(context(), reinterpret_cast<const double*>(points.data()),
                                         static_cast<unsigned>(points.size()), 0, 0);
}

Geometry fromRing(const Ring& ring) {
    return own(GEOSGeom_createLinearRing_r(context(), sequenceOf(ring)));
}

/// Converts every part before giving up any, so that a failure leaks nothing.
template <typename Parts, typename Convert>
std::vector<GEOSGeometry*> convertAll(const Parts& parts, Convert convert) {
    std::vector<Geometry> owned;
    owned.reserve(parts.size());
    for (const auto& part : parts)
        owned.push_back(convert(part));
    std::vector<GEOSGeometry*> released(owned.size());
    std::ranges::transform(owned, released.begin(), [](Geometry& geometry) { return geometry.release(); });
    return released;
}

Geometry collect(int type, std::vector<GEOSGeometry*> parts) {
    return own(GEOSGeom_createCollection_r(context(), type, parts.data(), static_cast<unsigned>(parts.size())));
}

/// A few polygons that spoil a coverage cost little: the halves without them still take the quick way.
Geometry unionOfSome(std::span<const Polygon*> polygons) {
    const CoverageOutline outline(polygons);
    if (outline.candidate)
        if (Geometry joined = fromPolygons(*outline.candidate); GEOSisValid_r(context(), joined.get()) == 1)
            return joined;
    constexpr std::size_t fewestToHalve = 8;
    if (!outline.sharesEdges || polygons.size() < fewestToHalve) {
        const auto convert = [](const Polygon* polygon) { return fromPolygon(*polygon); };
        return own(GEOSUnaryUnion_r(context(), collect(GEOS_GEOMETRYCOLLECTION, convertAll(polygons, convert)).get()));
    }
    Box starts;
    for (const Polygon* polygon : polygons)
        starts.include(polygon->front().front());
    const auto axis = starts.width() > starts.height() ? &Point::x : &Point::y;
    std::ranges::stable_sort(polygons, {}, [&](const Polygon* polygon) { return polygon->front().front().*axis; });
    const Geometry low = unionOfSome(polygons.first(polygons.size() / 2));
    return own(GEOSUnion_r(context(), low.get(), unionOfSome(polygons.subspan(polygons.size() / 2)).get()));
}

} // namespace

GEOSContextHandle_t context() {
    return threadContext().handle;
}

Geometry own(GEOSGeometry* result) {
    if (!result)
        refuse(message("A geometry could not be processed (%1). Repair the layer with Fix geometries and try again.",
                       threadContext().lastError));
    return Geometry(result);
}

Geometry fromPoint(Point point) {
    return own(GEOSGeom_createPointFromXY_r(context(), point.x, point.y));
}

Geometry fromPoints(std::span<const Point> points) {
    return collect(GEOS_MULTIPOINT, convertAll(points, fromPoint));
}

Geometry fromLine(std::span<const Point> line) {
    return own(GEOSGeom_createLineString_r(context(), sequenceOf(line)));
}

Geometry fromPolygon(const Polygon& polygon) {
    if (polygon.empty())
        return own(GEOSGeom_createEmptyPolygon_r(context()));
    std::vector<GEOSGeometry*> rings = convertAll(polygon, fromRing);
    return own(
        GEOSGeom_createPolygon_r(context(), rings[0], rings.data() + 1, static_cast<unsigned>(rings.size() - 1)));
}

Geometry fromPolygons(const MultiPolygon& polygons) {
    return collect(GEOS_MULTIPOLYGON, convertAll(polygons, fromPolygon));
}

std::vector<Point> verticesOf(const GEOSGeometry* geometry) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(context(), geometry);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(context(), sequence, &size);
    std::vector<Point> vertices(size);
    if (size > 0)
        GEOSCoordSeq_copyToBuffer_r(context(), sequence, reinterpret_cast<double*>(vertices.data()), 0, 0);
    return vertices;
}

MultiPolygon polygonsOf(const GEOSGeometry* geometry) {
    MultiPolygon polygons;
    const int type = GEOSGeomTypeId_r(context(), geometry);
    if (type == GEOS_POLYGON && GEOSisEmpty_r(context(), geometry) == 0) {
        Polygon& polygon = polygons.emplace_back();
        polygon.push_back(verticesOf(GEOSGetExteriorRing_r(context(), geometry)));
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(context(), geometry); ++hole)
            polygon.push_back(verticesOf(GEOSGetInteriorRingN_r(context(), geometry, hole)));
    } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
        for (int part = 0; part < GEOSGetNumGeometries_r(context(), geometry); ++part)
            for (Polygon& polygon : polygonsOf(GEOSGetGeometryN_r(context(), geometry, part)))
                polygons.push_back(std::move(polygon));
    }
    return polygons;
}

Geometry unionOf(const MultiPolygon& polygons) {
    std::vector<const Polygon*> filled;
    for (const Polygon& polygon : polygons)
        if (!polygon.empty() && !polygon.front().empty())
            filled.push_back(&polygon);
    return unionOfSome(filled);
}

Geometry hullOf(std::span<const Point> points) {
    // A line through the points has their hull, and GEOS holds it in one piece.
    return own(GEOSConvexHull_r(context(), (points.size() == 1 ? fromPoint(points[0]) : fromLine(points)).get()));
}

double areaOf(const GEOSGeometry* geometry) {
    double area = 0;
    GEOSArea_r(context(), geometry, &area);
    return area;
}

} // namespace clusterscope::geos
