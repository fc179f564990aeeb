#include "io/layers/points/stray_places.h"

#include "io/layers/crs/plane.h"
#include "methods/shared/geometry/longitude_frame.h"
#include "methods/shared/places/far_points.h"

namespace clusterscope {

std::vector<std::uint32_t> straysAtOrigin(std::span<const Point> points, const Crs& crs) {
    if (std::ranges::find(points, Point{0, 0}) == points.end())
        return {};
    const bool inDegrees = crs.isGeographic() && crs.isOnEarth();
    std::vector<std::uint32_t> zeros;
    std::vector<Box> others;
    for (std::uint32_t index = 0; index < points.size(); ++index) {
        if (const Point point = points[index]; point == Point{0, 0})
            zeros.push_back(index);
        else if (isFinite(point))
            others.push_back({point.x, point.y, point.x, point.y});
    }
    const LongitudeFrame frame = LongitudeFrame::around(others, inDegrees ? 360 : 0);
    Box bounds;
    for (const Box& other : others)
        bounds.include(frame.placed(other.centre()));
    const Point origin = frame.placed({0, 0});
    const double span = std::hypot(bounds.width(), bounds.height());
    // In degrees (0, 0) is open sea. Elsewhere it can be real data, so it must be more remote.
    const bool areStrays = inDegrees ? !others.empty() && !bounds.grown(std::max(span / 2, 1.0)).contains(origin)
                                     : others.size() >= 5 && span > 0 && !bounds.grown(5 * span).contains(origin);
    return areStrays ? zeros : std::vector<std::uint32_t>();
}

std::vector<std::uint32_t> straysFarAway(std::span<const Point> points, const Crs& crs) {
    const double period = periodOfLongitudes(crs);
    if (period == 0 || boundsOf(points).width() < period / 2)
        return farPoints(points);
    std::vector<Box> places(points.size());
    std::ranges::transform(points, places.begin(), [](Point point) { return Box{point.x, 0, point.x, 0}; });
    const LongitudeFrame frame = LongitudeFrame::around(std::move(places), period);
    std::vector<Point> placed(points.size());
    // A number that is no longitude must not be turned into one.
    std::ranges::transform(points, placed.begin(),
                           [&](Point point) { return std::abs(point.x) <= period ? frame.placed(point) : point; });
    return farPoints(placed);
}

} // namespace clusterscope
