#include "io/layers/shapes.h"

#include "methods/shared/geometry/far_points.h"
#include "methods/shared/geometry/longitude_frame.h"

#include <qgscurvepolygon.h>
#include <qgslinestring.h>
#include <qgsmultipolygon.h>
#include <qgspolygon.h>

#include <optional>

namespace clusterscope {
namespace {

Line verticesOfCurve(const QgsCurve& curve) {
    const auto* straight = qgsgeometry_cast<const QgsLineString*>(&curve);
    const std::unique_ptr<QgsLineString> segmented(straight ? nullptr : curve.curveToLine());
    if (!straight)
        straight = segmented.get();
    Line line(straight->numPoints());
    for (std::size_t i = 0; i < line.size(); ++i)
        line[i] = {straight->xData()[i], straight->yData()[i]};
    std::erase_if(line, [](Point vertex) { return !isPlace(vertex); });
    return line;
}

/// Nothing if it has too few vertices to be a ring.
Ring ringOf(const QgsCurve* curve) {
    Ring ring = curve ? verticesOfCurve(*curve) : Ring();
    if (!ring.empty() && ring.front() != ring.back())
        ring.push_back(ring.front());
    return ring.size() < 4 ? Ring() : ring;
}

template <typename Part, typename Visit>
void forEachPart(const QgsAbstractGeometry* geometry, const Visit& visit) {
    if (const auto* collection = qgsgeometry_cast<const QgsGeometryCollection*>(geometry)) {
        for (int i = 0; i < collection->numGeometries(); ++i)
            forEachPart<Part>(collection->geometryN(i), visit);
    } else if (const auto* part = qgsgeometry_cast<const Part*>(geometry)) {
        visit(*part);
    }
}

/// A shape that crosses the 180th meridian continues past it rather than jump across the map.
std::unique_ptr<QgsLineString> lineStringOf(Line line, const Plane& plane, std::optional<double>& nearX) {
    plane.toLayer(line);
    QVector<double> x;
    QVector<double> y;
    for (const Point vertex : line) {
        nearX = nearX.value_or(vertex.x);
        x << nearestTurn(vertex.x, *nearX, plane.isLocal() ? plane.period() : 0);
        y << vertex.y;
    }
    return std::make_unique<QgsLineString>(x, y);
}

} // namespace

std::vector<Line> linesOf(const QgsGeometry& geometry) {
    std::vector<Line> lines;
    forEachPart<QgsCurve>(geometry.constGet(), [&](const QgsCurve& curve) {
        if (Line line = verticesOfCurve(curve); line.size() >= 2)
            lines.push_back(std::move(line));
    });
    return lines;
}

MultiPolygon polygonsOf(const QgsGeometry& geometry) {
    MultiPolygon polygons;
    forEachPart<QgsCurvePolygon>(geometry.constGet(), [&](const QgsCurvePolygon& part) {
        Polygon polygon{ringOf(part.exteriorRing())};
        if (polygon.front().empty())
            return;
        for (int hole = 0; hole < part.numInteriorRings(); ++hole)
            if (Ring ring = ringOf(part.interiorRing(hole)); !ring.empty())
                polygon.push_back(std::move(ring));
        polygons.push_back(std::move(polygon));
    });
    return polygons;
}

Point centroidOf(const QgsGeometry& geometry) {
    if (geometry.isEmpty())
        return {std::nan(""), std::nan("")};
    if (const auto* point = qgsgeometry_cast<const QgsPoint*>(geometry.constGet()))
        return {point->x(), point->y()};
    const QgsGeometry centroid = geometry.centroid();
    const QgsPointXY centre = centroid.isEmpty() ? geometry.boundingBox().center() : centroid.asPoint();
    return {centre.x(), centre.y()};
}

QgsGeometry withShortEdges(const QgsGeometry& geometry, double period) {
    const QgsRectangle bounds = geometry.boundingBox();
    const double longest = std::max(bounds.width(), bounds.height()) / 16;
    return geometry.densifyByDistance(period > 0 ? std::clamp(period / 360, longest / 32, longest) : longest);
}

QgsGeometry geometryOf(Point point, const Plane& plane) {
    point = plane.inLayer(point);
    return isFinite(point) ? QgsGeometry(std::make_unique<QgsPoint>(point.x, point.y)) : QgsGeometry();
}

QgsGeometry geometryOf(Line line, const Plane& plane) {
    std::optional<double> nearX;
    if (line.empty() || !std::ranges::all_of(line, isFinite))
        return {};
    return QgsGeometry(lineStringOf(std::move(line), plane, nearX));
}

QgsGeometry geometryOf(const MultiPolygon& polygons, const Plane& plane) {
    std::optional<double> nearX;
    auto all = std::make_unique<QgsMultiPolygon>();
    for (const Polygon& polygon : polygons) {
        auto part = std::make_unique<QgsPolygon>();
        for (const Ring& ring : polygon) {
            if (&ring == &polygon.front())
                part->setExteriorRing(lineStringOf(ring, plane, nearX).release());
            else
                part->addInteriorRing(lineStringOf(ring, plane, nearX).release());
        }
        all->addGeometry(part.release());
    }
    return polygons.empty() ? QgsGeometry() : QgsGeometry(std::move(all));
}

} // namespace clusterscope
