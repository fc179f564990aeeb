#include "methods/shared/geometry/ellipse.h"

namespace clusterscope {

double bearingOfAxis(Point direction) {
    return std::fmod(std::atan2(direction.x, direction.y) / radiansPerDegree + 180, 180);
}

bool Ellipse::contains(Point point) const {
    const Point offset = point - centre;
    if (dot(offset, offset) > major * major)
        return false;
    const Point along{std::sin(bearing * radiansPerDegree), std::cos(bearing * radiansPerDegree)};
    return std::hypot(dot(offset, along) / major, cross(offset, along) / minor) <= 1;
}

Ring Ellipse::outline(int corners) const {
    const Point along{std::sin(bearing * radiansPerDegree), std::cos(bearing * radiansPerDegree)};
    const Point across{-along.y, along.x};
    Ring ring;
    for (int corner = 0; corner < corners; ++corner) {
        const double phase = 2 * std::numbers::pi * corner / corners;
        ring.push_back(centre + along * (major * std::cos(phase)) + across * (minor * std::sin(phase)));
    }
    ring.push_back(ring.front());
    return ring;
}

} // namespace clusterscope
