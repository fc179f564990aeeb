#include "io/layers/geometry_reader.h"

#include "io/layers/reprojection.h"
#include "io/layers/shapes.h"

namespace clusterscope {
namespace {

std::vector<QgsGeometry> readGeometries(const Source& source, const QString& wanted, const Progress& progress) {
    requireGeometry(source, wanted);
    std::vector<QgsGeometry> geometries;
    source.forEach({.geometry = true}, progress, [&](std::size_t row, const QgsFeature& feature) {
        geometries.resize(std::max(geometries.size(), row + 1));
        geometries[row] = feature.geometry();
    });
    requireRows(source, geometries.size());
    return geometries;
}

void reportRowsWithout(const Source& source, std::size_t without, const QString& noun, Log& log) {
    if (without == source.rowCount())
        refuse(source.title(), " holds no ", noun, "s. Choose a ", noun, " layer.");
    if (without > 0)
        log.doubt(source.title(), ": skipped ", countText(without, "feature"), " without a ", noun,
                  ". Repair or remove them.");
}

std::vector<Point> allVertices(std::span<const Line> lines) {
    std::vector<Point> vertices;
    for (const Line& line : lines)
        vertices.insert(vertices.end(), line.begin(), line.end());
    return vertices;
}

void moveToPlane(AreaSet& set, Plane plane) {
    set.plane = std::move(plane);
    if (set.plane.isLocal()) {
        set.lonLat = set.centres;
        set.plane.toLonLat(set.lonLat);
    }
    set.plane.toWorking(set.centres);
}

} // namespace

void requireRows(const Source& source, std::size_t rows) {
    if (rows == 0)
        refuse(source.title(), " has no features. ",
               source.storage().isWhole ? "Choose another layer." : "Check its selection and filter.");
}

void requireGeometry(const Source& source, const QString& wanted) {
    if (!source.hasGeometry())
        refuse(source.title(), " is a table without geometry. Choose a layer of ", wanted,
               "; Import cases makes points from columns of coordinates.");
}

MultiPolygon GivenArea::polygonsIn(const QgsCoordinateReferenceSystem& target, Log& log) const {
    const Reprojection reproject(crs, target, transformContext, title, log);
    if (!reproject.isNeeded())
        return polygonsOf(geometry);
    const QgsRectangle bounds = geometry.boundingBox();
    return polygonsOf(reproject(geometry.densifyByDistance(std::max(bounds.width(), bounds.height()) / 16)));
}

GivenArea readGivenArea(const Source& source, Log& log) {
    QVector<QgsGeometry> parts;
    std::size_t repaired = 0;
    for (const QgsGeometry& stored : readGeometries(source, "polygons", {})) {
        QgsGeometry part = geometryOf(polygonsOf(stored), Plane());
        if (!part.isNull() && !part.isGeosValid()) {
            part = geometryOf(polygonsOf(part.makeValid()), Plane());
            ++repaired;
        }
        if (!part.isNull())
            parts << part;
    }
    reportRowsWithout(source, source.rowCount() - parts.size(), "polygon", log);
    if (repaired > 0)
        log.warn(source.title(), ": repaired ", countText(repaired, "invalid polygon"), " for this run",
                 source.stopsAtInvalid() ? ", instead of stopping as Processing is set to." : ".");
    return {source.title(), parts.size() == 1 ? parts.first() : QgsGeometry::unaryUnion(parts), source.crs(),
            source.transformContext()};
}

Plane planeFor(const GivenArea& area, Log& log) {
    std::vector<Line> outlines;
    for (const Polygon& polygon : polygonsOf(area.geometry))
        outlines.push_back(polygon.front());
    return {area.crs, allVertices(outlines), area.title, log};
}

LineSet readLines(const Source& source, const Plane* plane, Log& log, const Progress& progress) {
    const std::vector<QgsGeometry> geometries = readGeometries(source, "lines", progress);
    const Reprojection reproject(source.crs(), plane ? plane->layerCrs() : source.crs(), source.transformContext(),
                                 source.title(), log);
    LineSet set;
    std::size_t without = 0;
    for (std::uint32_t row = 0; row < geometries.size(); ++row) {
        progress.check();
        std::vector<Line> parts = linesOf(reproject(geometries[row]));
        without += parts.empty();
        set.rows.insert(set.rows.end(), parts.size(), row);
        std::ranges::move(parts, std::back_inserter(set.lines));
    }
    reportRowsWithout(source, without, "line", log);

    set.plane = plane ? *plane : Plane(source.crs(), allVertices(set.lines), source.title(), log);
    for (std::size_t i = 0; i < set.lines.size(); ++i) {
        set.plane.toWorking(set.lines[i]);
        if (!std::ranges::all_of(set.lines[i], isFinite))
            refuse(source.where(set.rows[i]), " has coordinates that are impossible in its CRS. Correct or remove it.");
    }
    return set;
}

std::vector<MultiPolygon> readPolygons(const Source& source, const Plane& plane, Log& log, const Progress& progress) {
    const Reprojection reproject(source.crs(), plane.layerCrs(), source.transformContext(), source.title(), log);
    std::vector<MultiPolygon> polygons;
    for (const QgsGeometry& geometry : readGeometries(source, "polygons", progress))
        polygons.push_back(plane.inWorking(polygonsOf(reproject(geometry))));
    reportRowsWithout(source, std::ranges::count_if(polygons, &MultiPolygon::empty), "polygon", log);
    return polygons;
}

std::vector<MultiPolygon> AreaSet::storedPolygons() const {
    std::vector<MultiPolygon> polygons(arePolygons ? size() : 0);
    for (std::size_t row = 0; row < polygons.size(); ++row)
        polygons[row] = polygonsOf(geometries[row]);
    return polygons;
}

std::vector<MultiPolygon> AreaSet::workingPolygons() const {
    std::vector<MultiPolygon> polygons = storedPolygons();
    for (MultiPolygon& area : polygons)
        area = plane.inWorking(std::move(area));
    return polygons;
}

AreaSet areasAt(std::vector<Point> points, const QgsCoordinateReferenceSystem& crs, const QString& title, Log& log,
                Plane::Measuring measuring) {
    AreaSet set{.centres = points};
    for (const Point point : points)
        set.geometries.push_back(geometryOf(point, Plane()));
    std::erase_if(points, [](Point point) { return !isFinite(point); });
    if (points.empty())
        refuse(title, " has no row with coordinates.");
    moveToPlane(set, Plane(crs, points, title, log, measuring));
    return set;
}

AreaSet readAreas(const Source& source, Log& log, const Progress& progress, Plane::Measuring measuring) {
    AreaSet set;
    set.geometries = readGeometries(source, "polygons or points", progress.part(0, 0.6));
    std::vector<Point> located;
    for (const QgsGeometry& geometry : set.geometries) {
        progress.part(0.6, 1).step(set.centres.size(), set.size());
        if (!geometry.isEmpty() && geometry.type() == compat::lineGeometry)
            refuse(source.title(), " holds lines. Choose a layer of polygons, or of points that stand for areas.");
        set.arePolygons = set.arePolygons || geometry.type() == compat::polygonGeometry;
        set.centres.push_back(centroidOf(geometry));
        if (isFinite(set.centres.back()))
            located.push_back(set.centres.back());
    }
    const auto isInvalid = [&](const QgsGeometry& geometry) {
        progress.check();
        return geometry.type() == compat::polygonGeometry && !geometry.isGeosValid();
    };
    if (const auto invalid = source.stopsAtInvalid() ? std::ranges::count_if(set.geometries, isInvalid) : 0;
        invalid > 0)
        log.warn(source.title(), " has ", countText(invalid, "invalid polygon"),
                 ". Processing is set to stop at those, but they do no harm here: they were kept, and repaired where "
                 "an outline needed it.");
    if (located.empty())
        refuse(source.title(), " has no feature with a geometry. Choose a layer of polygons or points.");

    moveToPlane(set, Plane(source.crs(), located, source.title(), log, measuring));
    if (const auto lost = std::ranges::find_if_not(set.centres, isFinite); lost != set.centres.end())
        log.warn(source.where(lost - set.centres.begin()), " has no usable geometry (",
                 countText(set.size() - std::ranges::count_if(set.centres, isFinite), "such feature"), " in all).");
    return set;
}

void moveToCrs(std::span<Point> points, const Source& source, const QgsCoordinateReferenceSystem& target, Log& log) {
    Reprojection(source.crs(), target, source.transformContext(), source.title(), log).move(points);
}

} // namespace clusterscope
