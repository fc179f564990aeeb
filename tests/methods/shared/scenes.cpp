#include "tests/methods/shared/scenes.h"

#include <numbers>

namespace clusterscope::test {

Region lakeAndIsland() {
    const Ring shore{{0, 0}, {1000, 50}, {950, 600}, {550, 500}, {500, 1000}, {30, 900}, {0, 0}};
    const Ring lake{{200, 200}, {400, 220}, {380, 420}, {290, 310}, {190, 400}, {200, 200}};
    const Ring island{{650, 650}, {950, 700}, {800, 950}, {650, 650}};
    return Region(MultiPolygon{{shore, lake}, {island}});
}

Region coast(int corners) {
    Ring ring;
    for (int corner = 0; corner < corners; ++corner) {
        const double phase = 2 * std::numbers::pi * corner / corners;
        const double radius = 420 + 50 * std::sin(7 * phase) + 25 * std::sin(23 * phase);
        ring.push_back({500 + radius * std::cos(phase), 500 + radius * std::sin(phase)});
    }
    ring.push_back(ring.front());
    return Region(MultiPolygon{{ring}});
}

std::vector<Line> riverSystem() {
    Line river;
    for (int step = 0; step <= 50; ++step)
        river.push_back({20.0 * step, 130 + 70 * std::sin(step * 0.33) + 4 * std::sin(step * 1.7)});
    const auto tributary = [](Point mouth, double drift) {
        Line line{mouth};
        for (int step = 1; step <= 30; ++step)
            line.push_back(mouth + Point{drift * step + 40 * std::sin(step * 0.4), 23.0 * step});
        return line;
    };
    Line shore;
    for (int step = 0; step < 11; ++step)
        shore.push_back({800 + 70 * std::cos(step * 0.56), 760 + 45 * std::sin(step * 0.56)});
    shore.push_back(shore.front());

    const Line upper(river.begin(), river.begin() + 23);
    Line lower(river.begin() + 22, river.end());
    lower.insert(lower.begin() + 5, Point{lower[5]});
    return {upper, lower, tributary(river[22], -9), tributary(river[40], 1), shore};
}

std::vector<Point> awkwardPattern(const Region& area, std::size_t count, std::uint64_t seed) {
    Random random(seed);
    std::vector<Point> points = area.randomPoints(count, random);
    for (std::size_t i = 0; i < count / 5; ++i) {
        points.push_back(points[random.below(10)]);
        if (const Point near = points[0] + Point{random.normal(), random.normal()} * 10; area.contains(near))
            points.push_back(near);
    }
    for (const Segment& edge : area.edges().first(4)) {
        points.push_back(edge.from);
        points.push_back((edge.from + edge.to) * 0.5);
    }
    return points;
}

std::vector<Point> clusteredPattern(const Region& area, std::size_t count, double spread, Random& random) {
    const std::vector<Point> parents = area.randomPoints(count / 5 + 1, random);
    std::vector<Point> points;
    while (points.size() < count) {
        const Point point = parents[points.size() / 5] + Point{random.normal(), random.normal()} * spread;
        if (area.contains(point))
            points.push_back(point);
    }
    return points;
}

std::vector<Point> latticePattern(int side) {
    std::vector<Point> points;
    for (int row = 0; row < side; ++row)
        for (int column = 0; column < side; ++column)
            points.push_back({column + 0.5, row + 0.5});
    return points;
}

std::vector<Point> turned(std::vector<Point> points, double radians) {
    const Point turn{std::cos(radians), std::sin(radians)};
    for (Point& point : points)
        point = {200'000 + point.x * turn.x - point.y * turn.y, 2'500'000 + point.x * turn.y + point.y * turn.x};
    return points;
}

} // namespace clusterscope::test
