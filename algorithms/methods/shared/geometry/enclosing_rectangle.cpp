#include "methods/shared/geometry/enclosing_rectangle.h"

namespace clusterscope {
namespace {

/// Andrew's monotone chain, as a closed ring.
Ring hullRingOf(std::vector<Point> points) {
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    Ring hull;
    hull.reserve(points.size() + 1);
    for (int half = 0; half < 2; ++half) {
        const std::size_t fixed = std::max<std::size_t>(hull.size(), 1);
        for (std::size_t i = half; i < points.size(); ++i) {
            while (hull.size() > fixed && cross(hull.back() - hull[hull.size() - 2], points[i] - hull.back()) <= 0)
                hull.pop_back();
            hull.push_back(points[i]);
        }
        std::ranges::reverse(points);
    }
    return hull;
}

EnclosingRectangle rectangleAlong(const Segment& side, const Ring& hull) {
    const Point along = (side.to - side.from) * (1 / distance(side.from, side.to));
    Box box;
    for (const Point corner : hull)
        box.include({dot(along, corner - side.from), cross(along, corner - side.from)});
    if (box.width() >= box.height() * (1 - 1e-9))
        return {along, box.width(), box.height()};
    return {{-along.y, along.x}, box.height(), box.width()};
}

} // namespace

EnclosingRectangle leastAreaRectangle(std::vector<Point> points) {
    // The least rectangle has a side along an edge of the convex hull (Freeman and Shapira 1975).
    const Ring hull = hullRingOf(std::move(points));
    EnclosingRectangle best;
    for (std::size_t i = 1; i < hull.size(); ++i) {
        const EnclosingRectangle next = rectangleAlong({hull[i - 1], hull[i]}, hull);
        const double excess = next.length * next.width - best.length * best.width;
        const double tie = 1e-9 * next.length * next.length;
        if (i == 1 || excess < -tie || (excess <= tie && next.length > best.length))
            best = next;
    }
    return best;
}

} // namespace clusterscope
