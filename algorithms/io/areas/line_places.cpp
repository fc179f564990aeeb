#include "io/areas/line_places.h"

#include "io/layers/crs/antimeridian.h"
#include "io/layers/shapes.h"

namespace clusterscope {

bool holdsLines(const Source& source, const Progress& progress) {
    const GeometryKind declared = kindOf(source.geometryType());
    bool found = declared == GeometryKind::Lines;
    if (declared == GeometryKind::Mixed)
        source.forEach({.geometry = true}, progress, [&](std::size_t, const Feature& feature) {
            found = found || (!feature.geometry.isEmpty() && feature.geometry.kind() == GeometryKind::Lines);
        });
    return found;
}

AreaSet readLinePlaces(const Source& source, Log& log, const Progress& progress, Plane::Measuring measuring) {
    const Antimeridian antimeridian(source.crs());
    std::vector<Geometry> geometries;
    std::vector<Point> centres;
    source.forEach({.geometry = true}, progress, [&](std::size_t row, const Feature& feature) {
        if (!feature.geometry.isEmpty() && feature.geometry.kind() != GeometryKind::Lines)
            refuse(tr("%1 is no line, though other rows are. Choose a layer with one kind of geometry.",
                      source.where(row)));
        geometries.resize(std::max(geometries.size(), row + 1));
        centres.resize(geometries.size());
        geometries[row] = feature.geometry;
        centres[row] = antimeridian.centroidOfWhole(feature.geometry);
    });
    requireRows(source, geometries.size());
    AreaSet places = areasAt(std::move(centres), source.crs(), source.title(), log, measuring);
    places.geometries = std::move(geometries);
    if (const auto lost = std::ranges::find_if_not(places.centres, isFinite); lost != places.centres.end())
        log.warn(trn("%1 has no usable geometry (%n such feature in all).",
                     "%1 has no usable geometry (%n such features in all).",
                     places.size() - std::ranges::count_if(places.centres, isFinite),
                     source.where(lost - places.centres.begin())));
    return places;
}

bool areLines(const AreaSet& places) {
    const auto first = std::ranges::find_if_not(places.geometries, &Geometry::isEmpty);
    return first != places.geometries.end() && first->kind() == GeometryKind::Lines;
}

std::vector<Line> workingLinesOf(const AreaSet& places, std::size_t row) {
    std::vector<Line> lines = linesOf(places.geometries[row]);
    for (Line& line : lines)
        places.plane.toWorking(line);
    std::erase_if(lines, [](const Line& line) { return !std::ranges::all_of(line, isFinite); });
    return lines;
}

} // namespace clusterscope
