#include "io/layers/antimeridian.h"

#include "io/layers/reprojection.h"
#include "io/layers/shapes.h"
#include "plugin/provider/compat.h"

namespace clusterscope {

namespace {

/// Drops the inner vertices that cutting added: those on the cut that lie within centimetres of a straight edge.
void dropVerticesOfCut(Line& line, double period) {
    const double tolerance = 1e-9 * period;
    for (std::size_t vertex = line.size() - 2; vertex > 0; --vertex) {
        const Point at = line[vertex];
        const auto near = [&](Point other) { return Point{nearestTurn(other.x, at.x, period), other.y}; };
        const Segment edge{near(line[vertex - 1]), near(line[vertex + 1])};
        if (std::abs(nearestTurn(at.x - period / 2, 0, period)) < tolerance &&
            (edge.from.x - at.x) * (edge.to.x - at.x) < 0 && squaredDistance(at, edge) < tolerance * tolerance)
            line.erase(line.begin() + static_cast<std::ptrdiff_t>(vertex));
    }
}

} // namespace

Antimeridian::Antimeridian(const QgsCoordinateReferenceSystem& crs) : mCrs(crs), mPeriod(periodOfLongitudes(crs)) {}

LongitudeFrame Antimeridian::frameAround(std::span<const QgsGeometry> geometries) const {
    std::vector<Box> parts;
    for (const QgsGeometry& geometry : geometries.first(mPeriod > 0 ? geometries.size() : 0)) {
        const QgsRectangle bounds = geometry.boundingBox();
        if (bounds.width() > mPeriod / 2)
            std::ranges::copy(LongitudeFrame::partsOf(polygonsOf(geometry), mPeriod), std::back_inserter(parts));
        else if (!geometry.isEmpty())
            parts.push_back({bounds.xMinimum(), bounds.yMinimum(), bounds.xMaximum(), bounds.yMaximum()});
    }
    return LongitudeFrame::around(std::move(parts), mPeriod);
}

MultiPolygon Antimeridian::joined(MultiPolygon polygons) const {
    if (mPeriod == 0 || !(boundsOf(polygons).width() > mPeriod / 2) ||
        !LongitudeFrame::around(LongitudeFrame::partsOf(polygons, mPeriod), mPeriod).place(polygons))
        return polygons;
    QVector<QgsGeometry> parts;
    for (const Polygon& polygon : polygons)
        parts << geometryOf(MultiPolygon{polygon}, Plane()).makeValid();
    polygons = polygonsOf(QgsGeometry::unaryUnion(parts));
    for (Polygon& polygon : polygons) {
        for (Ring& ring : polygon) {
            // Its first vertex may be one of them, so the ring gets the vertex before that for the time being.
            ring.insert(ring.begin(), ring[ring.size() - 2]);
            dropVerticesOfCut(ring, mPeriod);
            ring.erase(ring.begin());
            ring.back() = ring.front();
        }
    }
    return polygons;
}

std::vector<Line> Antimeridian::joined(std::vector<Line> parts) const {
    const auto goesOn = [&](const Line& line, const Line& next) {
        return line.back().y == next.front().y &&
               std::abs(std::abs(line.back().x - next.front().x) - mPeriod) < 1e-9 * mPeriod;
    };
    for (std::size_t part = 0; part < parts.size() && mPeriod > 0;) {
        const auto next = std::ranges::find_if(
            parts, [&](const Line& other) { return &other != &parts[part] && goesOn(parts[part], other); });
        if (next == parts.end()) {
            ++part;
            continue;
        }
        parts[part].insert(parts[part].end(), next->begin() + 1, next->end());
        dropVerticesOfCut(parts[part], mPeriod);
        part -= next - parts.begin() < static_cast<std::ptrdiff_t>(part) ? 1 : 0;
        parts.erase(next);
    }
    return parts;
}

Point Antimeridian::centroidOfWhole(const QgsGeometry& geometry) const {
    constexpr double quarterOfTheEquator = 1e7;
    const double width = geometry.isEmpty() ? 0 : geometry.boundingBox().width();
    if (mPeriod > 0 && width > mPeriod / 2) {
        QgsGeometry whole = geometry;
        if (geometry.type() == compat::polygonGeometry)
            whole = geometryOf(joined(polygonsOf(geometry)), Plane());
        else
            whole.get()->transformVertices([&, first = geometry.vertexAt(0).x()](QgsPoint vertex) {
                vertex.setX(nearestTurn(vertex.x(), first, mPeriod));
                return vertex;
            });
        const Point centroid = centroidOf(whole);
        return {nearestTurn(centroid.x, geometry.boundingBox().center().x(), mPeriod), centroid.y};
    }
    if (mPeriod > 0 || width < quarterOfTheEquator || !geometry.isMultipart() || !isOnEarth(mCrs))
        return centroidOf(geometry);
    // A map of the world with round sides, such as Robinson's, has no period. Its shapes are joined in degrees.
    const QgsCoordinateReferenceSystem degrees("EPSG:4326");
    Log unheard(nullptr);
    const Reprojection toDegrees(mCrs, degrees, {}, "A polygon", unheard);
    Point centroid = Antimeridian(degrees).centroidOfWhole(toDegrees(geometry));
    toDegrees.move({&centroid, 1}, Qgis::TransformDirection::Reverse);
    return centroid;
}

} // namespace clusterscope
