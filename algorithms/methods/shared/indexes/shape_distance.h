#pragma once

#include "methods/shared/geometry/region.h"
#include "methods/shared/indexes/point_index.h"

#include <optional>

namespace clusterscope {

/// Points, lines and polygons that are taken as one thing. The polygons do not overlap.
struct MixedShape {
    std::vector<Point> points;
    std::vector<Line> lines;
    MultiPolygon polygons;

    bool isEmpty() const { return points.empty() && lines.empty() && polygons.empty(); }
};

/// The exact distance from any place to a shape that is not empty; 0 inside its polygons. It may be asked from several
/// threads.
class ShapeDistance {
public:
    explicit ShapeDistance(const MixedShape& shape);

    double from(Point place) const;

private:
    /// The edges, cut so that none is longer than twice `mReach`. A point is an edge without length.
    std::vector<Segment> mPieces;
    std::vector<Point> mMiddles;
    double mReach = 0;
    /// Of the middles. A few pieces need none.
    std::unique_ptr<PointIndex> mIndex;
    std::optional<Region> mInside;
};

} // namespace clusterscope
