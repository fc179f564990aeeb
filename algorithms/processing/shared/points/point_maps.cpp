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
    drawCases(map, PlacePrivacy(points), points.points(), {tr("Points"), palette::blue});
    return withStudyArea(map, points);
}

} // namespace clusterscope
