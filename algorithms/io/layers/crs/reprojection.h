#pragma once

#include "io/layers/crs/crs.h"
#include "io/layers/log.h"

namespace clusterscope {

/// Moves shapes from one layer's CRS to another's. Where either has none, they are taken to share coordinates.
class Reprojection {
public:
    Reprojection(const Crs& from, const Crs& to, const QString& title, Log& log);

    bool isNeeded() const { return mForward.has_value(); }
    /// Refuses polygons that cannot be moved.
    MultiPolygon operator()(MultiPolygon polygons) const;
    /// A point that cannot be moved becomes NaN.
    void move(std::span<Point> points) const;
    void moveBack(std::span<Point> points) const;

private:
    QString mTitle;
    std::optional<CoordinateTransform> mForward;
    std::optional<CoordinateTransform> mBackward;
};

} // namespace clusterscope
