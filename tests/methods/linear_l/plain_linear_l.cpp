#include "tests/methods/linear_l/plain_linear_l.h"

#include "methods/shared/geometry/ellipse.h"
#include "methods/shared/geometry/geos.h"

namespace clusterscope::test {
namespace {

/// The distance, and for ties at a shared vertex how directly the segment leads away from the point.
std::pair<double, double> plainRemoteness(Point point, const BasicSection& section) {
    std::pair<double, double> least{INFINITY, 0};
    for (std::size_t i = 1; i < section.vertices.size(); ++i) {
        const Point from = section.vertices[i - 1];
        const Point to = section.vertices[i];
        const Point along = (to - from) * (1 / distance(from, to));
        if (dot(point - from, along) <= 0)
            least = std::min(least, {distance(point, from), dot(from - point, along)});
        else if (dot(point - to, along) >= 0)
            least = std::min(least, {distance(point, to), dot(point - to, along)});
        else
            least = std::min(least, {std::abs(cross(along, point - from)), 0.0});
    }
    return least;
}

bool shareAnEnd(const Line& a, const Line& b) {
    return a.front() == b.front() || a.front() == b.back() || a.back() == b.front() || a.back() == b.back();
}

/// Tries the direction between every two vertices.
Point plainLongAxis(std::span<const Point> vertices) {
    Point best;
    Box least{0, 0, 1e9, 1e9};
    for (const Point a : vertices) {
        for (const Point b : vertices) {
            if (a <= b)
                continue;
            const Point along = (b - a) * (1 / distance(a, b));
            Box box;
            for (const Point vertex : vertices)
                box.include({dot(along, vertex - a), cross(along, vertex - a)});
            const bool longer = std::max(box.width(), box.height()) > std::max(least.width(), least.height());
            if (box.area() < least.area() - 1e-6 || (box.area() < least.area() + 1e-6 && longer)) {
                least = box;
                best = box.width() >= box.height() ? along : Point{-along.y, along.x};
            }
        }
    }
    return best;
}

Point plainReference(Point point, std::span<const BasicSection> sections, double length) {
    std::vector<const BasicSection*> chosen;
    std::vector<Point> vertices;
    for (double total = 0; total < length; total += chosen.back()->length) {
        const BasicSection* next = nullptr;
        for (const BasicSection& section : sections) {
            const auto touches = [&](const BasicSection* other) {
                return shareAnEnd(section.vertices, other->vertices);
            };
            if (std::ranges::count(chosen, &section) == 0 && (chosen.empty() || std::ranges::any_of(chosen, touches)) &&
                (!next || plainRemoteness(point, section) < plainRemoteness(point, *next)))
                next = &section;
        }
        if (!next)
            break;
        chosen.push_back(next);
        vertices.insert(vertices.end(), next->vertices.begin(), next->vertices.end());
    }
    return chosen.size() == 1 ? chosen[0]->axis : plainLongAxis(vertices);
}

double plainEllipseShare(const Ellipse& ellipse, const Region& area) {
    const auto inReach = [&](const Segment& edge) {
        return std::sqrt(squaredDistance(ellipse.centre, edge)) < ellipse.major;
    };
    if (std::ranges::none_of(area.edges(), inReach))
        return 1;
    const geos::Geometry whole = geos::fromPolygon({ellipse.outline(360)});
    const geos::Geometry part =
        geos::own(GEOSIntersection_r(geos::context(), whole.get(), geos::fromPolygons(area.polygons()).get()));
    return geos::areaOf(part.get()) / geos::areaOf(whole.get());
}

} // namespace

double plainDistanceToLines(Point point, std::span<const BasicSection> sections) {
    double least = INFINITY;
    for (const BasicSection& section : sections)
        least = std::min(least, plainRemoteness(point, section).first);
    return least;
}

std::vector<double> plainLinearK(std::span<const Point> points, std::span<const BasicSection> sections,
                                 const Region& area, const EllipseFamily& family, bool edgeCorrection) {
    std::vector<double> k(family.size());
    const auto n = static_cast<double>(points.size());
    for (const Point& centre : points) {
        std::vector<double> references;
        for (const double length : family.lengths)
            references.push_back(bearingOfAxis(plainReference(centre, sections, length)));
        for (std::size_t index = 0; index < family.size(); ++index) {
            const EllipseShape shape = family[index];
            const double bearing = references[index % references.size()] + shape.angle;
            const double major = shape.length / 2;
            const double focal = major * shape.eccentricity;
            const Point focus =
                Point{std::sin(bearing * radiansPerDegree), std::cos(bearing * radiansPerDegree)} * focal;
            double inside = 0;
            for (const Point& other : points)
                inside += &other != &centre &&
                          distance(other, centre + focus) + distance(other, centre - focus) < shape.length;
            if (inside > 0 && edgeCorrection)
                inside /= plainEllipseShare({centre, major, std::sqrt(major * major - focal * focal), bearing}, area);
            k[index] += area.area() / (n * n) * inside;
        }
    }
    return k;
}

} // namespace clusterscope::test
