#include "processing/shared/points/point_maps.h"

namespace clusterscope {

QString planeLengthText(const Plane& plane, double length) {
    return plane.isMetric() ? metresText(length) : numberText(length) + " " + plane.unit();
}

QString roughLengthText(const Plane& plane, double length) {
    return planeLengthText(plane, roughly(length));
}

QString planeAreaText(const Plane& plane, double area) {
    if (!plane.isMetric())
        return tr("%1 square units").arg(numberText(area, 3));
    return area < 1e5 ? numberText(area, 3) + " m²" : numberText(area / 1e6, 3) + " km²";
}

QString whereInArea(const PointSet& points, Point place) {
    return whereInBox(points.plane(), points.area().bounds(), place);
}

QString whereInBox(const Plane& plane, const Box& bounds, Point place) {
    const auto third = [](double share) { return share < 0.36 ? 0 : share > 0.64 ? 2 : 1; };
    const std::array names{tr("south-west"), tr("south"),      tr("south-east"), tr("west"),      tr("middle"),
                           tr("east"),       tr("north-west"), tr("north"),      tr("north-east")};
    const Point stored = plane.inLayer(place);
    const double pace = distance(stored, plane.inLayer(place + Point{bounds.width(), bounds.height()} * 1e-3));
    const int decimals = pace > 0 ? static_cast<int>(std::clamp(std::ceil(-std::log10(pace)), 0.0, 9.0)) : 0;
    return tr("in the %1 (x %2, y %3)")
        .arg(names[3 * third((place.y - bounds.yMin) / bounds.height()) +
                   third((place.x - bounds.xMin) / bounds.width())],
             QString::number(stored.x, 'f', decimals), QString::number(stored.y, 'f', decimals));
}

MapPicture blankMap(const PointSet& points, const Box& extent, int width) {
    MapPicture map(extent, width);
    map.unit(points.plane().unit());
    return map;
}

Box mapExtent(const PointSet& points) {
    return points.hasGivenArea() ? points.frame() : boundsOf(points.points());
}

Chart withStudyArea(MapPicture& map, const PointSet& points, const QColor& colour) {
    if (points.hasGivenArea())
        map.outline(points.area().polygons(), {tr("Study area"), colour});
    return map.chart();
}

Chart mapOfPattern(const PointSet& points) {
    MapPicture map = blankMap(points, points.area().bounds());
    return withStudyArea(map.points(points.points(), MapLook{tr("Points"), palette::blue}), points);
}

} // namespace clusterscope
