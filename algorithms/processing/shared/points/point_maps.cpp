#include "processing/shared/points/point_maps.h"

#include "processing/shared/privacy/place_names.h"

namespace clusterscope {

QString planeLengthText(const Plane& plane, double length) {
    return plane.isMetric() ? metresText(length) : tr("%1 units", numberText(length));
}

QString roughLengthText(const Plane& plane, double length) {
    return planeLengthText(plane, roughly(length));
}

QString planeAreaText(const Plane& plane, double area) {
    if (!plane.isMetric())
        return tr("%1 square units", numberText(area, 3));
    return area < 1e5 ? tr("%1 m²", numberText(area, 3)) : tr("%1 km²", numberText(area / 1e6, 3));
}

MapPicture blankMap(const PointSet& points, const Box& extent, int width) {
    MapPicture map(extent, width);
    const std::shared_ptr<const PlaceNames> places = placeNamesOf(points);
    map.unit(points.plane().unit()).landmarks(places->centres(), places->names());
    return map;
}

Box mapExtent(const PointSet& points) {
    return points.hasGivenArea() ? points.frame() : boundsOf(points.points());
}

Chart withStudyArea(MapPicture& map, const PointSet& points, const QColor& colour) {
    constexpr std::size_t mostBorders = 500;
    if (const std::shared_ptr<const PlaceNames> places = placeNamesOf(points); places->polygons().size() <= mostBorders)
        for (const MultiPolygon& area : places->polygons())
            map.outline(area, {.colour = palette::faded(palette::grey, 0.4), .size = 0.5});
    if (points.hasGivenArea())
        map.outline(points.area().polygons(), {tr("Study area"), colour});
    return map.chart();
}

Chart mapOfPattern(const PointSet& points) {
    MapPicture map = blankMap(points, points.area().bounds());
    drawCases(map, PlacePrivacy(points), points.points(), {tr("Points"), palette::blue});
    return withStudyArea(map, points);
}

QString densityHeadline(const QString& where, double peak, const QString& units) {
    return peak > 0 ? tr("The points are densest %1, at %2 %3; this describes them, and tests nothing.", where,
                         numberText(peak, 3), units)
                    : tr("The density is zero everywhere that it was measured.");
}

} // namespace clusterscope
