#include "tests/support/rough_coast.h"

#include "methods/shared/geometry/ellipse.h"

#include <numbers>

namespace clusterscope::test {

Region roughCoast(std::size_t vertices, int islets) {
    Random random(7);
    Ring ring(vertices);
    std::vector<double> radii(vertices, 1);
    const double turn = 2 * std::numbers::pi / static_cast<double>(vertices);
    for (double waves = 5; 4 * waves < static_cast<double>(vertices); waves = std::ceil(1.6 * waves)) {
        const double phase = random.uniform(0, 6);
        const double height = 0.2 * std::pow(waves, -0.7);
        for (std::size_t i = 0; i < vertices; ++i)
            radii[i] += height * std::sin(waves * turn * static_cast<double>(i) + phase);
    }
    for (std::size_t i = 0; i < vertices; ++i)
        ring[i] = Point{std::cos(turn * static_cast<double>(i)), 3 * std::sin(turn * static_cast<double>(i))} *
                  (50'000 * radii[i]);
    ring.push_back(ring.front());
    MultiPolygon land{{std::move(ring)}};
    for (int islet = 0; islet < islets; ++islet) {
        const double radius = 900 * std::pow(random.uniform(), 2) + 10;
        const int row = islet / 10;
        land.push_back({Ellipse{{64'000.0 + 2000 * (islet % 10), 2000.0 * row - 60'000}, radius, radius}.outline(12)});
    }
    return Region(std::move(land));
}

RipleyCurve againstItself(std::span<const Point> points, const Region& area, RipleyStatistic statistic) {
    PointNull same = uniformIn(area);
    same.draw = [&](std::size_t, Random&, const Progress&) { return Replicate{{points.begin(), points.end()}}; };
    same.placesAreDistinct = false;
    return ripleyCurve(points, area, {.simulation{1}, .null = same, .statistic = statistic});
}

} // namespace clusterscope::test
