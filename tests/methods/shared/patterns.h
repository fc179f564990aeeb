#pragma once

#include "methods/shared/geometry/region.h"
#include "methods/shared/simulation/simulation.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {

inline constexpr Simulation noSimulations{0};

/// Far from the origin, as projected coordinates are.
inline constexpr Box patternSquare{180000, 2500000, 181000, 2501000};

/// Clusters of several widths on a uniform background. Some points repeat, and some lie on a grid of 5, which makes
/// ties and distances that are exactly round.
inline std::vector<Point> awkwardPattern(std::size_t count, std::uint64_t seed) {
    Random random(seed);
    const Region square(patternSquare);
    const std::vector<Point> centres = square.randomPoints(4, random);
    std::vector<Point> points;
    while (points.size() < count) {
        Point point = square.randomPoint(random);
        if (const std::uint32_t cluster = random.below(6); cluster < centres.size())
            point = centres[cluster] + Point{random.normal(), random.normal()} * (3.0 + 20 * cluster);
        if (random.below(3) == 0)
            point = {5 * std::round(point.x / 5), 5 * std::round(point.y / 5)};
        if (!points.empty() && random.below(8) == 0)
            point = points[points.size() - 1 - random.below(std::min<std::size_t>(points.size(), 3))];
        if (patternSquare.contains(point))
            points.push_back(point);
    }
    return points;
}

/// A concave polygon with a hole, and an island, in patternSquare.
inline Region awkwardRegion() {
    MultiPolygon polygons{{{{0, 0}, {1000, 0}, {930, 410}, {500, 500}, {430, 1000}, {0, 870}, {0, 0}},
                           {{200, 200}, {400, 200}, {400, 400}, {200, 400}, {200, 200}}},
                          {{{700, 700}, {950, 760}, {760, 930}, {700, 700}}}};
    for (Polygon& polygon : polygons)
        for (Ring& ring : polygon)
            for (Point& vertex : ring)
                vertex = vertex + Point{patternSquare.xMin, patternSquare.yMin};
    return Region(polygons);
}

inline std::vector<Point> publicPoints(const std::string& name, const std::string& where = {}) {
    return readDataset(dataPath(name + ".gpkg"), where).points;
}

inline Region publicRegion(const std::string& name) {
    return Region(readDataset(dataPath(name + ".gpkg")).polygons.at(0));
}

} // namespace clusterscope::test
