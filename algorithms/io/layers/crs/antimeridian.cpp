#include "io/layers/crs/antimeridian.h"

#include "io/layers/crs/reprojection.h"
#include "io/layers/shapes.h"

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

/// A plain geometry of the same kind, after `move` has changed each run of its vertices.
Geometry withVerticesMoved(const Geometry& geometry, const std::function<void(std::span<Point>)>& move) {
    if (MultiPolygon polygons = polygonsOf(geometry); !polygons.empty()) {
        for (Polygon& polygon : polygons)
            std::ranges::for_each(polygon, move);
        return geometryOf(polygons);
    }
    if (std::vector<Line> lines = linesOf(geometry); !lines.empty()) {
        std::ranges::for_each(lines, move);
        return multiLineOf(lines);
    }
    std::vector<Point> points = pointsOf(geometry);
    move(points);
    return multiPointOf(points);
}

} // namespace

Antimeridian::Antimeridian(const Crs& crs) : mCrs(crs), mPeriod(periodOfLongitudes(crs)) {}

LongitudeFrame Antimeridian::frameAround(std::span<const Geometry> geometries) const {
    std::vector<Box> parts;
    for (const Geometry& geometry : geometries.first(mPeriod > 0 ? geometries.size() : 0)) {
        const Box bounds = geometry.bounds();
        if (bounds.width() > mPeriod / 2)
            std::ranges::copy(LongitudeFrame::partsOf(polygonsOf(geometry), mPeriod), std::back_inserter(parts));
        else if (!geometry.isEmpty())
            parts.push_back(bounds);
    }
    return LongitudeFrame::around(std::move(parts), mPeriod);
}

MultiPolygon Antimeridian::joined(MultiPolygon polygons) const {
    if (mPeriod == 0 || !(boundsOf(polygons).width() > mPeriod / 2) ||
        !LongitudeFrame::around(LongitudeFrame::partsOf(polygons, mPeriod), mPeriod).place(polygons))
        return polygons;
    MultiPolygon parts;
    for (const Polygon& polygon : polygons)
        std::ranges::move(repaired({polygon}), std::back_inserter(parts));
    polygons = dissolved(parts);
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

Point Antimeridian::centroidOfWhole(const Geometry& geometry) const {
    constexpr double quarterOfTheEquator = 1e7;
    const Box bounds = geometry.bounds();
    if (mPeriod > 0 && bounds.width() > mPeriod / 2) {
        std::optional<double> first;
        const auto turnTogether = [&](std::span<Point> vertices) {
            for (Point& vertex : vertices)
                vertex.x = nearestTurn(vertex.x, *(first = first.value_or(vertex.x)), mPeriod);
        };
        const Point centroid =
            centroidOf(geometry.kind() == GeometryKind::Polygons ? geometryOf(joined(polygonsOf(geometry)))
                                                                 : withVerticesMoved(geometry, turnTogether));
        return {nearestTurn(centroid.x, bounds.centre().x, mPeriod), centroid.y};
    }
    if (mPeriod > 0 || bounds.width() < quarterOfTheEquator || !geometry.isMultipart() || !mCrs.isOnEarth())
        return centroidOf(geometry);
    // A map of the world with round sides, such as Robinson's, has no period. Its shapes are joined in degrees.
    Log unheard(nullptr);
    const Reprojection toDegrees(mCrs, Crs::wgs84(), mCrs.name(), unheard);
    Point centroid =
        Antimeridian(Crs::wgs84()).centroidOfWhole(withVerticesMoved(geometry, [&](std::span<Point> vertices) {
            toDegrees.move(vertices);
        }));
    toDegrees.moveBack({&centroid, 1});
    return centroid;
}

} // namespace clusterscope
