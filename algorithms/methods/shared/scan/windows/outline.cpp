#include "methods/shared/scan/windows/outline.h"

#include <numbers>

namespace clusterscope {

Ring ringAround(std::span<const Point> points, Point centre, const ScanOutline& outline, double leastRadius) {
    constexpr int corners = 120;
    const double bearing = outline.bearing * std::numbers::pi / 180;
    const Point major{std::sin(bearing), std::cos(bearing)};
    const Point minor{major.y, -major.x};
    double radius = leastRadius;
    for (const Point point : points)
        radius =
            std::fmax(radius, std::hypot(dot(point - centre, major) / outline.elongation, dot(point - centre, minor)));
    // The sides, not only the corners, must clear the farthest point.
    radius *= 1.001;

    Ring ring;
    for (int corner = 0; corner <= corners; ++corner) {
        const double angle = 2 * std::numbers::pi * (corner % corners) / corners;
        ring.push_back(centre + (minor * std::cos(angle) + major * (outline.elongation * std::sin(angle))) * radius);
    }
    return ring;
}

} // namespace clusterscope
