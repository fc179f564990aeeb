#include "io/layers/geometry_reader.h"

#include "io/layers/antimeridian.h"
#include "io/layers/reprojection.h"
#include "io/layers/shapes.h"
#include "io/layers/stray_places.h"
#include "methods/shared/geometry/far_points.h"

namespace clusterscope {
namespace {

std::vector<Geometry> readGeometries(const Source& source, const QString& wanted, const Progress& progress) {
    requireGeometry(source, wanted);
    std::vector<Geometry> geometries;
    source.forEach({.geometry = true}, progress, [&](std::size_t row, const Feature& feature) {
        geometries.resize(std::max(geometries.size(), row + 1));
        geometries[row] = feature.geometry;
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

/// No plane holds the side of the globe that is opposite its centre. A cap around a pole does not reach that side.
void requireRegional(const GivenArea& area, const MultiPolygon& polygons, double period) {
    const Box bounds = boundsOf(polygons);
    const bool isPolar = bounds.yMin > period / 8 || bounds.yMax < -period / 8;
    if (period > 0 && bounds.width() > period * 5 / 6 && bounds.width() < 2 * period && !isPolar)
        refuseWholeGlobe(area.title, area.isInferred);
}

/// Points that stand for areas are taken as they are, however far apart, but not where they are placeholders.
void blankPlaceholders(AreaSet& set, const Crs& crs) {
    std::ranges::replace_if(set.centres, std::not_fn(isPlace), Point{std::nan(""), std::nan("")});
    if (!set.arePolygons)
        for (const std::uint32_t row : straysAtOrigin(set.centres, crs))
            set.centres[row] = {std::nan(""), std::nan("")};
}

std::vector<Point> finiteAmong(std::vector<Point> points) {
    std::erase_if(points, std::not_fn(isFinite));
    return points;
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
               source.isWhole() ? "Choose another layer." : "Check its selection and filter.");
}

void requireGeometry(const Source& source, const QString& wanted) {
    if (!source.hasGeometry())
        refuse(source.title(), " is a table without geometry. Choose a layer of ", wanted,
               "; Import cases makes points from columns of coordinates.");
}

MultiPolygon GivenArea::polygonsIn(const Crs& target, Log& log) const {
    const Reprojection reproject(crs, target, title, log);
    const Antimeridian own(crs);
    requireRegional(*this, polygons, own.period());
    if (!reproject.isNeeded())
        return polygons;
    const Antimeridian other(target);
    MultiPolygon moved = other.joined(reproject(withShortEdges(polygons, own.period())));
    requireRegional(*this, moved, other.period());
    return moved;
}

void refuseWholeGlobe(const QString& title, bool isInferred) {
    refuse(title, " goes nearly round the globe, which is too large for one flat map. ",
           isInferred ? "Give a study area or an extent: the region in which cases could have been found."
                      : "Give a smaller study area. Write an extent that crosses the 180th meridian as 175,185, say.");
}

GivenArea readGivenArea(const Source& source, Log& log) {
    MultiPolygon parts;
    std::size_t rowsWithPolygons = 0;
    std::size_t invalid = 0;
    const Antimeridian antimeridian(source.crs());
    for (const Geometry& stored : readGeometries(source, "polygons", {})) {
        MultiPolygon part = antimeridian.joined(polygonsOf(stored));
        if (!isValidShape(part)) {
            part = repaired(std::move(part));
            ++invalid;
        }
        rowsWithPolygons += part.empty() ? 0 : 1;
        std::ranges::move(part, std::back_inserter(parts));
    }
    reportRowsWithout(source, source.rowCount() - rowsWithPolygons, "polygon", log);
    if (invalid > 0)
        log.warn(
            source.stopsAtInvalid()
                ? trn("%1: repaired %n invalid polygon for this run, instead of stopping as Processing is set to.",
                      "%1: repaired %n invalid polygons for this run, instead of stopping as Processing is set to.",
                      invalid, source.title())
                : trn("%1: repaired %n invalid polygon for this run.", "%1: repaired %n invalid polygons for this run.",
                      invalid, source.title()));
    return {source.title(), rowsWithPolygons == 1 ? parts : antimeridian.joined(dissolved(parts)), source.crs()};
}

Plane planeFor(const MultiPolygon& area, const Crs& crs, const QString& title, Log& log) {
    // By its corners alone, a wide box would seem to lie across the 180th meridian.
    const double period = periodOfLongitudes(crs);
    const bool isWide = period > 0 && boundsOf(area).width() > period / 2;
    std::vector<Line> outlines;
    for (const Polygon& polygon : isWide ? withShortEdges(area, period) : area)
        outlines.push_back(polygon.front());
    return {crs, allVertices(outlines), title, log};
}

Plane planeFor(const GivenArea& area, Log& log) {
    return planeFor(area.polygonsIn(area.crs, log), area.crs, area.title, log);
}

LineSet readLines(const Source& source, const Plane* plane, Log& log, const Progress& progress) {
    const std::vector<Geometry> geometries = readGeometries(source, "lines", progress);
    const Reprojection reproject(source.crs(), plane ? plane->layerCrs() : source.crs(), source.title(), log);
    const Antimeridian antimeridian(source.crs());
    LineSet set;
    std::size_t without = 0;
    for (std::uint32_t row = 0; row < geometries.size(); ++row) {
        progress.check();
        std::vector<Line> parts = antimeridian.joined(linesOf(geometries[row]));
        for (Line& part : parts)
            reproject.move(part);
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
    const Reprojection reproject(source.crs(), plane.layerCrs(), source.title(), log);
    const Antimeridian antimeridian(source.crs());
    std::vector<MultiPolygon> polygons;
    for (const Geometry& geometry : readGeometries(source, "polygons", progress))
        polygons.push_back(plane.inWorking(reproject(antimeridian.joined(polygonsOf(geometry)))));
    reportRowsWithout(source, std::ranges::count_if(polygons, &MultiPolygon::empty), "polygon", log);
    return polygons;
}

MultiPolygon AreaSet::polygonsOfRow(std::size_t row) const {
    MultiPolygon polygons = polygonsOf(geometries[row]);
    frame.place(polygons);
    return polygons;
}

std::vector<MultiPolygon> AreaSet::storedPolygons() const {
    std::vector<MultiPolygon> polygons(arePolygons ? size() : 0);
    for (std::size_t row = 0; row < polygons.size(); ++row)
        polygons[row] = polygonsOfRow(row);
    return polygons;
}

std::vector<MultiPolygon> AreaSet::workingPolygons() const {
    std::vector<MultiPolygon> polygons = storedPolygons();
    for (MultiPolygon& area : polygons)
        area = plane.inWorking(std::move(area));
    return polygons;
}

AreaSet areasAt(std::vector<Point> points, const Crs& crs, const QString& title, Log& log, Plane::Measuring measuring) {
    AreaSet set{.centres = std::move(points)};
    for (const Point point : set.centres)
        set.geometries.push_back(geometryOf(point));
    const std::vector<Point> located = finiteAmong(set.centres);
    if (located.empty())
        refuse(title, " has no row with coordinates.");
    moveToPlane(set, Plane(crs, located, title, log, measuring));
    return set;
}

AreaSet readAreas(const Source& source, Log& log, const Progress& progress, Plane::Measuring measuring) {
    AreaSet set;
    set.geometries = readGeometries(source, "polygons or points", progress.part(0, 0.6));
    const Antimeridian antimeridian(source.crs());
    for (const Geometry& geometry : set.geometries) {
        progress.part(0.6, 1).step(set.centres.size(), set.size());
        if (!geometry.isEmpty() && geometry.kind() == GeometryKind::Lines)
            refuse(source.title(), " holds lines. Choose a layer of polygons, or of points that stand for areas.");
        set.arePolygons = set.arePolygons || geometry.kind() == GeometryKind::Polygons;
        set.centres.push_back(antimeridian.centroidOfWhole(geometry));
    }
    if (set.arePolygons)
        set.frame = antimeridian.frameAround(set.geometries);
    blankPlaceholders(set, source.crs());
    const std::vector<Point> located = finiteAmong(set.centres);
    const auto isInvalid = [&](const Geometry& geometry) {
        progress.check();
        return geometry.kind() == GeometryKind::Polygons && !isValidShape(polygonsOf(geometry));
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

void moveToCrs(std::span<Point> points, const Source& source, const Crs& target, Log& log) {
    Reprojection(source.crs(), target, source.title(), log).move(points);
}

} // namespace clusterscope
