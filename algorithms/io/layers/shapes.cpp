#include "io/layers/shapes.h"

#include "methods/shared/geometry/geos.h"
#include "methods/shared/geometry/longitude_frame.h"
#include "methods/shared/places/far_points.h"

#include <ogr_geometry.h>

namespace clusterscope {
namespace {

Line verticesOfCurve(const OGRCurve& curve) {
    constexpr double degreesOfASegment = 1;
    const std::unique_ptr<OGRLineString> segmented(curve.hasCurveGeometry() != 0 ? curve.CurveToLine(degreesOfASegment)
                                                                                 : nullptr);
    const OGRSimpleCurve& straight = segmented ? *segmented : *curve.toSimpleCurve();
    Line line(straight.getNumPoints());
    if (!line.empty())
        straight.getPoints(&line.front().x, sizeof(Point), &line.front().y, sizeof(Point));
    std::erase_if(line, std::not_fn(isPlace));
    return line;
}

/// Returns an empty ring if the curve has too few vertices to be one.
Ring ringOf(const OGRCurve* curve) {
    Ring ring = curve != nullptr ? verticesOfCurve(*curve) : Ring();
    if (!ring.empty() && ring.front() != ring.back())
        ring.push_back(ring.front());
    return ring.size() < 4 ? Ring() : ring;
}

template <typename Part, typename Visit>
void forEachPart(const OGRGeometry* geometry, const Visit& visit) {
    if (const auto* part = dynamic_cast<const Part*>(geometry))
        visit(*part);
    else if (const auto* collection = dynamic_cast<const OGRGeometryCollection*>(geometry))
        for (const OGRGeometry* member : *collection)
            forEachPart<Part>(member, visit);
}

/// A shape that crosses the 180th meridian continues past it rather than jump across the map.
template <typename Curve>
Curve* newCurve(Line line, const Plane& plane, std::optional<double>& nearX) {
    plane.toLayer(line);
    auto* curve = new Curve;
    curve->setNumPoints(static_cast<int>(line.size()));
    for (int index = 0; const Point vertex : line) {
        nearX = nearX.value_or(vertex.x);
        curve->setPoint(index++, nearestTurn(vertex.x, *nearX, plane.isLocal() ? plane.period() : 0), vertex.y);
    }
    return curve;
}

Ring withEdgesUnder(const Ring& ring, double longest) {
    Ring dense;
    for (std::size_t end = 1; end < ring.size(); ++end) {
        const int pieces = 1 + static_cast<int>(distance(ring[end - 1], ring[end]) / longest);
        for (int piece = 0; piece < pieces; ++piece)
            dense.push_back(ring[end - 1] + (ring[end] - ring[end - 1]) * (1.0 / pieces * piece));
    }
    dense.push_back(ring.back());
    return dense;
}

} // namespace

std::vector<Point> pointsOf(const Geometry& geometry) {
    std::vector<Point> points;
    forEachPart<OGRPoint>(geometry.get(), [&](const OGRPoint& point) {
        points.push_back(point.IsEmpty() != 0 ? Point{std::nan(""), std::nan("")} : Point{point.getX(), point.getY()});
    });
    return points;
}

std::vector<Line> linesOf(const Geometry& geometry) {
    std::vector<Line> lines;
    forEachPart<OGRCurve>(geometry.get(), [&](const OGRCurve& curve) {
        if (Line line = verticesOfCurve(curve); line.size() >= 2)
            lines.push_back(std::move(line));
    });
    return lines;
}

MultiPolygon polygonsOf(const Geometry& geometry) {
    MultiPolygon polygons;
    forEachPart<OGRCurvePolygon>(geometry.get(), [&](const OGRCurvePolygon& part) {
        Polygon polygon{ringOf(part.getExteriorRingCurve())};
        if (polygon.front().empty())
            return;
        for (int hole = 0; hole < part.getNumInteriorRings(); ++hole)
            if (Ring ring = ringOf(part.getInteriorRingCurve(hole)); !ring.empty())
                polygon.push_back(std::move(ring));
        polygons.push_back(std::move(polygon));
    });
    return polygons;
}

Point centroidOf(const Geometry& geometry) {
    if (geometry.isEmpty())
        return {std::nan(""), std::nan("")};
    if (wkbFlatten(geometry.get()->getGeometryType()) == wkbPoint)
        return {geometry.get()->toPoint()->getX(), geometry.get()->toPoint()->getY()};
    if (const MultiPolygon polygons = polygonsOf(geometry); !polygons.empty())
        return geos::verticesOf(geos::own(GEOSGetCentroid_r(geos::context(), geos::fromPolygons(polygons).get())).get())
            .at(0);
    OGRPoint centroid;
    return geometry.get()->Centroid(&centroid) == OGRERR_NONE && centroid.IsEmpty() == 0
               ? Point{centroid.getX(), centroid.getY()}
               : geometry.bounds().centre();
}

bool isValidShape(const MultiPolygon& polygons) {
    return GEOSisValid_r(geos::context(), geos::fromPolygons(polygons).get()) == 1;
}

MultiPolygon repaired(MultiPolygon polygons) {
    if (!isValidShape(polygons))
        polygons =
            geos::polygonsOf(geos::own(GEOSMakeValid_r(geos::context(), geos::fromPolygons(polygons).get())).get());
    return polygons;
}

MultiPolygon dissolved(const MultiPolygon& polygons) {
    return geos::polygonsOf(geos::unionOf(polygons).get());
}

MultiPolygon withShortEdges(MultiPolygon polygons, double period) {
    const Box bounds = boundsOf(polygons);
    const double longest = std::max(bounds.width(), bounds.height()) / 16;
    for (Polygon& polygon : polygons)
        for (Ring& ring : polygon)
            if (longest > 0)
                ring = withEdgesUnder(ring, period > 0 ? std::clamp(period / 360, longest / 32, longest) : longest);
    return polygons;
}

Geometry geometryOf(Point point, const Plane& plane) {
    point = plane.inLayer(point);
    return isFinite(point) ? Geometry(new OGRPoint(point.x, point.y)) : Geometry();
}

Geometry geometryOf(Line line, const Plane& plane) {
    std::optional<double> nearX;
    if (line.empty() || !std::ranges::all_of(line, isFinite))
        return {};
    return Geometry(newCurve<OGRLineString>(std::move(line), plane, nearX));
}

Geometry geometryOf(const MultiPolygon& polygons, const Plane& plane) {
    std::optional<double> nearX;
    auto all = std::make_unique<OGRMultiPolygon>();
    for (const Polygon& polygon : polygons) {
        auto part = std::make_unique<OGRPolygon>();
        for (const Ring& ring : polygon)
            part->addRingDirectly(newCurve<OGRLinearRing>(ring, plane, nearX));
        all->addGeometryDirectly(part.release());
    }
    return polygons.empty() ? Geometry() : Geometry(all.release());
}

Geometry multiPointOf(std::span<const Point> points) {
    auto all = std::make_unique<OGRMultiPoint>();
    for (const Point point : points)
        all->addGeometryDirectly(new OGRPoint(point.x, point.y));
    return Geometry(all.release());
}

Geometry multiLineOf(std::span<const Line> lines) {
    std::optional<double> nearX;
    auto all = std::make_unique<OGRMultiLineString>();
    for (const Line& line : lines)
        all->addGeometryDirectly(newCurve<OGRLineString>(line, {}, nearX));
    return Geometry(all.release());
}

} // namespace clusterscope
