#pragma once

#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

struct EnclosingRectangle {
    /// A unit vector along the longer side.
    Point axis{0, 1};
    double length = 0;
    double width = 0;
};

/// The rectangle of least area around the points. Of several within 1e-9 of that area it is the longest: an acute
/// triangle has three, and the choice must not depend on how the map is turned.
/// (Before version 3.12 GEOS gives the rectangle of least width, which is another one.)
EnclosingRectangle leastAreaRectangle(std::vector<Point> points);

} // namespace clusterscope
