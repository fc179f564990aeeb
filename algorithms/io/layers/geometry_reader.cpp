#include "io/layers/geometry_reader.h"

#include "io/layers/crs/antimeridian.h"
#include "io/layers/crs/reprojection.h"
#include "io/layers/points/stray_places.h"
#include "io/layers/shapes.h"
#include "methods/shared/indexes/shape_distance.h"
#include "methods/shared/places/far_points.h"

namespace clusterscope {
namespace {

std::vector<Geometry> readGeometries(const Source& source, GeometryKind wanted, const Progress& progress) {
    requireGeometry(source, wanted);
    std::vector<Geometry> geometries;
    source.forEach({.geometry = true}, progress, [&](std::size_t row, const Feature& feature) {
        geometries.resize(std::max(geometries.size(), row + 1));
        geometries[row] = feature.geometry;
    });
    requireRows(source, geometries.size());
    return geometries;
}

void reportRowsWithout(const Source& source, std::size_t without, GeometryKind wanted, Log& log) {
    const bool wantsLines = wanted == GeometryKind::Lines;
    if (without == source.rowCount())
        refuse(wantsLines ? tr("%1 holds no lines. Choose a line layer.", source.title())
                          : tr("%1 holds no polygons. Choose a polygon layer.", source.title()));
    if (without > 0)
        log.doubt(wantsLines
                      ? trn("%1: skipped %n feature without a line. Repair or remove them.",
                            "%1: skipped %n features without a line. Repair or remove them.", without, source.title())
                      : trn("%1: skipped %n feature without a polygon. Repair or remove them.",
                            "%1: skipped %n features without a polygon. Repair or remove them.", without,
                            source.title()));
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
        refuse(source.isWhole() ? tr("%1 has no features. Choose another layer.", source.title())
                                : tr("%1 has no features. Check its selection and filter.", source.title()));
}

void requireGeometry(const Source& source, GeometryKind wanted) {
    if (source.hasGeometry())
        return;
    const QString advice =
        wanted == GeometryKind::Points
            ? tr("Choose a layer of points; Import cases makes points from columns of coordinates.")
        : wanted == GeometryKind::Lines
            ? tr("Choose a layer of lines; Import cases makes points from columns of coordinates.")
        : wanted == GeometryKind::Polygons
            ? tr("Choose a layer of polygons; Import cases makes points from columns of coordinates.")
            : tr("Choose a layer of polygons or points; Import cases makes points from columns of coordinates.");
    refuse(tr("%1 is a table without geometry.", source.title()) + ' ' + advice);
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
    refuse(isInferred ? tr("%1 goes nearly round the globe, which is too large for one flat map. Give a study area or "
                           "an extent: the region in which cases could have been found.",
                           title)
                      : tr("%1 goes nearly round the globe, which is too large for one flat map. Give a smaller study "
                           "area. Write an extent that crosses the 180th meridian as 175,185, say.",
                           title));
}

GivenArea readGivenArea(const Source& source, Log& log) {
    MultiPolygon parts;
    std::size_t rowsWithPolygons = 0;
    std::size_t invalid = 0;
    const Antimeridian antimeridian(source.crs());
    for (const Geometry& stored : readGeometries(source, GeometryKind::Polygons, {})) {
        MultiPolygon part = antimeridian.joined(polygonsOf(stored));
        if (!isValidShape(part)) {
            part = repaired(std::move(part));
            ++invalid;
        }
        rowsWithPolygons += part.empty() ? 0 : 1;
        std::ranges::move(part, std::back_inserter(parts));
    }
    reportRowsWithout(source, source.rowCount() - rowsWithPolygons, GeometryKind::Polygons, log);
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
    const std::vector<Geometry> geometries = readGeometries(source, GeometryKind::Lines, progress);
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
    reportRowsWithout(source, without, GeometryKind::Lines, log);

    set.plane = plane ? *plane : Plane(source.crs(), allVertices(set.lines), source.title(), log);
    for (std::size_t i = 0; i < set.lines.size(); ++i) {
        set.plane.toWorking(set.lines[i]);
        if (!std::ranges::all_of(set.lines[i], isFinite))
            refuse(tr("%1 has coordinates that are impossible in its CRS. Correct or remove it.",
                      source.where(set.rows[i])));
    }
    return set;
}

std::vector<MultiPolygon> readPolygons(const Source& source, const Plane& plane, Log& log, const Progress& progress) {
    const Reprojection reproject(source.crs(), plane.layerCrs(), source.title(), log);
    const Antimeridian antimeridian(source.crs());
    std::vector<MultiPolygon> polygons;
    for (const Geometry& geometry : readGeometries(source, GeometryKind::Polygons, progress))
        polygons.push_back(plane.inWorking(reproject(antimeridian.joined(polygonsOf(geometry)))));
    reportRowsWithout(source, std::ranges::count_if(polygons, &MultiPolygon::empty), GeometryKind::Polygons, log);
    return polygons;
}

std::vector<MixedShape> readMixedShapes(const Source& source, const Plane& plane, Log& log, const Progress& progress) {
    const std::vector<Geometry> geometries = readGeometries(source, GeometryKind::Points, progress);
    const Reprojection reproject(source.crs(), plane.layerCrs(), source.title(), log);
    const Antimeridian antimeridian(source.crs());
    std::vector<MixedShape> shapes;
    for (const Geometry& geometry : geometries) {
        progress.check();
        MixedShape shape{pointsOf(geometry), antimeridian.joined(linesOf(geometry)),
                         antimeridian.joined(polygonsOf(geometry))};
        bool isPossible = true;
        const auto move = [&](std::vector<Point>& vertices) {
            reproject.move(vertices);
            plane.toWorking(vertices);
            isPossible = isPossible && std::ranges::all_of(vertices, isPlace);
        };
        move(shape.points);
        std::ranges::for_each(shape.lines, move);
        for (Polygon& polygon : shape.polygons)
            std::ranges::for_each(polygon, move);
        if (isPossible)
            shape.polygons = repaired(std::move(shape.polygons));
        shapes.push_back(isPossible ? std::move(shape) : MixedShape());
    }
    return shapes;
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
        refuse(tr("%1 has no row with coordinates.", title));
    moveToPlane(set, Plane(crs, located, title, log, measuring));
    return set;
}

AreaSet readAreas(const Source& source, Log& log, const Progress& progress, Plane::Measuring measuring) {
    AreaSet set;
    set.geometries = readGeometries(source, GeometryKind::Mixed, progress.part(0, 0.6));
    const Antimeridian antimeridian(source.crs());
    for (const Geometry& geometry : set.geometries) {
        progress.part(0.6, 1).step(set.centres.size(), set.size());
        if (!geometry.isEmpty() && geometry.kind() == GeometryKind::Lines)
            refuse(
                tr("%1 holds lines. Choose a layer of polygons, or of points that stand for areas.", source.title()));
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
        log.warn(trn("%1 has %n invalid polygon. Processing is set to stop at those, but they do no harm here: they "
                     "were kept, and repaired where an outline needed it.",
                     "%1 has %n invalid polygons. Processing is set to stop at those, but they do no harm here: they "
                     "were kept, and repaired where an outline needed it.",
                     invalid, source.title()));
    if (located.empty())
        refuse(tr("%1 has no feature with a geometry. Choose a layer of polygons or points.", source.title()));

    moveToPlane(set, Plane(source.crs(), located, source.title(), log, measuring));
    if (const auto lost = std::ranges::find_if_not(set.centres, isFinite); lost != set.centres.end())
        log.warn(trn("%1 has no usable geometry (%n such feature in all).",
                     "%1 has no usable geometry (%n such features in all).",
                     set.size() - std::ranges::count_if(set.centres, isFinite),
                     source.where(lost - set.centres.begin())));
    return set;
}

void moveToCrs(std::span<Point> points, const Source& source, const Crs& target, Log& log) {
    Reprojection(source.crs(), target, source.title(), log).move(points);
}

} // namespace clusterscope
