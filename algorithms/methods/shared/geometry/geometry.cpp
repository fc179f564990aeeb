#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

double squaredDistance(Point point, const Segment& segment) {
    const Point along = segment.to - segment.from;
    const Point offset = point - segment.from;
    const double squaredLength = dot(along, along);
    const double share = squaredLength > 0 ? std::clamp(dot(offset, along) / squaredLength, 0.0, 1.0) : 0.0;
    // An end vertex is measured directly, so that segments which share it tie exactly.
    return share == 1 ? squaredDistance(point, segment.to) : squaredDistance(offset, along * share);
}

Box boundsOf(std::span<const Point> points) {
    Box bounds;
    for (const Point point : points)
        bounds.include(point);
    return bounds;
}

Box boundsOf(const MultiPolygon& polygons) {
    Box bounds;
    for (const Polygon& polygon : polygons)
        for (const Ring& ring : polygon)
            for (const Point point : ring)
                bounds.include(point);
    return bounds;
}

double lengthOf(std::span<const Point> line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
        length += distance(line[i - 1], line[i]);
    return length;
}

double signedArea(std::span<const Point> ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

double areaOf(const MultiPolygon& polygons) {
    double area = 0;
    for (const Polygon& polygon : polygons)
        for (const Ring& ring : polygon)
            area += (&ring == &polygon.front() ? 1 : -1) * std::abs(signedArea(ring));
    return area;
}

Polygon polygonOf(const Box& box) {
    return {
        {{box.xMin, box.yMin}, {box.xMax, box.yMin}, {box.xMax, box.yMax}, {box.xMin, box.yMax}, {box.xMin, box.yMin}}};
}

} // namespace clusterscope
