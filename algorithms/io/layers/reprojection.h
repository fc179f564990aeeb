#pragma once

#include "io/layers/plane.h"

#include <qgscoordinatetransform.h>
#include <qgsgeometry.h>

#include <optional>

namespace clusterscope {

/// Moves geometries from one layer's CRS to another's. Where either has none, they are taken to share coordinates.
class Reprojection {
public:
    Reprojection(const QgsCoordinateReferenceSystem& from, const QgsCoordinateReferenceSystem& to,
                 const QgsCoordinateTransformContext& context, const QString& title, Log& log);

    bool isNeeded() const { return mTransform.has_value(); }
    QgsGeometry operator()(QgsGeometry geometry) const;
    /// One that cannot be moved becomes NaN.
    void move(std::span<Point> points, Qgis::TransformDirection direction = Qgis::TransformDirection::Forward) const;

private:
    QString mTitle;
    std::optional<QgsCoordinateTransform> mTransform;
};

} // namespace clusterscope
