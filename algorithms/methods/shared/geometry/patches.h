#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

#include <array>

namespace clusterscope {

/// A convex shape with its corners anticlockwise. A triangle repeats one.
struct Patch {
    std::array<Point, 4> corners;

    double area() const { return cross(corners[2] - corners[0], corners[3] - corners[1]) / 2; }
    Point centroid() const;
    /// Edges included.
    bool contains(Point point) const;
    /// The place at shares of the way from the first corner to the second, and from the first to the last.
    Point at(double across, double up) const;
    /// The area that a unit square of such shares has there.
    double areaScaleAt(double across, double up) const;
};

/// Trapezia with level tops and bottoms that fill valid polygons exactly. There are about as many as vertices.
std::vector<Patch> patchesOf(const MultiPolygon& polygons, const Progress& progress = {});

/// Appends the part that two patches have in common, as at most three.
void addOverlap(const Patch& patch, const Patch& other, std::vector<Patch>& parts);

} // namespace clusterscope
