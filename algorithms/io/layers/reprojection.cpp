#include "io/layers/reprojection.h"

namespace clusterscope {

Reprojection::Reprojection(const QgsCoordinateReferenceSystem& from, const QgsCoordinateReferenceSystem& to,
                           const QgsCoordinateTransformContext& context, const QString& title, Log& log)
    : mTitle(title) {
    if (from == to)
        return;
    if (isOnEarth(from) && isOnEarth(to))
        mTransform = QgsCoordinateTransform(revivedCrs(from), revivedCrs(to), context);
    else if (isOnEarth(from) != isOnEarth(to))
        log.doubt(title, isOnEarth(from) ? " has a CRS but the main layer has none" : " has no CRS",
                  ", so both are taken to be in the same coordinates. Give each its CRS if they are not.");
}

QgsGeometry Reprojection::operator()(QgsGeometry geometry) const {
    try {
        if (mTransform)
            geometry.transform(*mTransform);
    } catch (const QgsCsException&) {
        refuse(mTitle, " cannot be transformed to the CRS of the main layer. Check that both CRSs are right.");
    }
    return geometry;
}

void Reprojection::move(std::span<Point> points, Qgis::TransformDirection direction) const {
    if (!mTransform)
        return;
    for (Point& point : points) {
        try {
            const QgsPointXY moved = mTransform->transform(point.x, point.y, direction);
            point = {moved.x(), moved.y()};
        } catch (const QgsCsException&) {
            point = {std::nan(""), std::nan("")};
        }
    }
}

} // namespace clusterscope
