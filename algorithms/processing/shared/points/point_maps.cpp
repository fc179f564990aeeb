#include "processing/shared/points/point_maps.h"

namespace clusterscope {

QString planeLengthText(const Plane& plane, double length) {
    return plane.isMetric() ? metresText(length) : numberText(length) + " " + plane.unit();
}

MapPicture blankMap(const PointSet& points, const Box& extent) {
    MapPicture map(extent);
    map.unit(points.plane().unit());
    return map;
}

Box mapExtent(const PointSet& points) {
    return points.hasGivenArea() ? points.frame() : boundsOf(points.points());
}

Chart withStudyArea(MapPicture& map, const PointSet& points) {
    if (points.hasGivenArea())
        map.outline(points.area().polygons(), {.label = tr("Study area")});
    return map.chart();
}

Chart mapOfPattern(const PointSet& points) {
    MapPicture map = blankMap(points, points.area().bounds());
    return withStudyArea(map.points(points.points(), MapLook{tr("Points"), palette::blue}), points);
}

} // namespace clusterscope
