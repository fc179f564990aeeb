#include "tests/methods/shared/plain_ripley.h"

#include "methods/shared/geometry/geos.h"

#include <numbers>

namespace clusterscope::test {
namespace {

/// Cuts the circle wherever it meets the line of an edge, and asks of each arc whether its middle is inside.
double plainCircleShare(const Region& area, Point centre, double radius) {
    if (radius == 0)
        return 1;
    std::vector<double> cuts{-std::numbers::pi, std::numbers::pi};
    for (const Segment& edge : area.edges()) {
        if (squaredDistance(centre, edge) >= radius * radius)
            continue;
        const Point along = (edge.to - edge.from) * (1 / distance(edge.from, edge.to));
        const Point foot = edge.from - centre + along * dot(centre - edge.from, along);
        const double half = std::sqrt(std::max(0.0, radius * radius - dot(foot, foot)));
        for (const Point meeting : {foot + along * half, foot - along * half})
            cuts.push_back(std::atan2(meeting.y, meeting.x));
    }
    std::ranges::sort(cuts);
    double inside = 0;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = (cuts[i - 1] + cuts[i]) / 2;
        if (area.contains(centre + Point{std::cos(middle), std::sin(middle)} * radius))
            inside += cuts[i] - cuts[i - 1];
    }
    return inside / (2 * std::numbers::pi);
}

double plainClearance(const Region& area, Point point) {
    double least = INFINITY;
    for (const Segment& edge : area.edges())
        least = std::min(least, squaredDistance(point, edge));
    return std::sqrt(least);
}

} // namespace

double plainPairWeight(const Region& area, Point from, Point to, EdgeCorrection correction) {
    double share = 1;
    if (correction == EdgeCorrection::Isotropic)
        share = plainCircleShare(area, from, distance(from, to));
    if (correction == EdgeCorrection::Translation)
        share = plainOverlap(area, to - from);
    return std::min(1 / share, StudyEdges::greatestWeight);
}

double plainOverlap(const Region& area, Point shift) {
    MultiPolygon moved = area.polygons();
    for (Polygon& polygon : moved)
        for (Ring& ring : polygon)
            for (Point& corner : ring)
                corner = corner + shift;
    const geos::Geometry both = geos::own(GEOSIntersection_r(geos::context(), geos::fromPolygons(area.polygons()).get(),
                                                             geos::fromPolygons(moved).get()));
    return geos::areaOf(both.get()) / area.area();
}

std::vector<double> plainK(std::span<const Point> points, const Region& area, std::span<const double> distances,
                           EdgeCorrection correction) {
    const bool border = correction == EdgeCorrection::Border;
    std::vector<double> k(distances.size());
    std::vector<double> centres(distances.size(), border ? 0 : -1);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double clearance = border ? plainClearance(area, points[i]) : INFINITY;
        for (std::size_t step = 0; step < k.size(); ++step)
            centres[step] += distances[step] <= clearance;
        for (std::size_t j = 0; j < points.size(); ++j) {
            const double apart = distance(points[i], points[j]);
            if (i == j || apart > distances.back())
                continue;
            const double weight = plainPairWeight(area, points[i], points[j], correction);
            for (std::size_t step = 0; step < k.size(); ++step)
                if (apart <= distances[step] && distances[step] <= clearance)
                    k[step] += weight;
        }
    }
    for (std::size_t step = 0; step < k.size(); ++step)
        k[step] *= area.area() / static_cast<double>(points.size()) / centres[step];
    return k;
}

} // namespace clusterscope::test
