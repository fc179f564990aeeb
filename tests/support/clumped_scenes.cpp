#include "tests/support/clumped_scenes.h"

#include <numbers>

namespace clusterscope::test {
namespace {

/// Clumps also lie beyond the square, so that its edges have their share of points.
std::vector<Point> centresOfClumps(const Clumps& clumps, Random& random) {
    const Region around(Box{0, 0, 1000, 1000}.grown(3 * clumps.spread));
    return around.randomPoints(1 + random.poisson(clumps.count * around.area() / 1e6), random);
}

std::vector<Point> pointsOfClumps(std::span<const Point> centres, const Clumps& clumps, const Region& area,
                                  Random& random) {
    std::vector<Point> points;
    for (const Point centre : centres)
        for (std::int64_t left = random.poisson(clumps.points); left > 0; --left)
            points.push_back(centre + Point{random.normal(), random.normal()} * clumps.spread);
    std::erase_if(points, [&](Point point) { return !area.contains(point); });
    return points;
}

std::vector<Line> wanderingStreams(Random& random) {
    std::vector<Line> streams(3);
    for (Line& stream : streams) {
        stream = {{random.uniform(200, 800), random.uniform(200, 800)}};
        double heading = random.uniform(0, 2 * std::numbers::pi);
        while (stream.size() < 20) {
            heading += 0.3 * random.normal();
            stream.push_back(stream.back() + Point{std::cos(heading), std::sin(heading)} * 30);
        }
    }
    return streams;
}

} // namespace

Region raggedPlot() {
    Random random(29);
    Ring shore;
    for (int corner = 0; corner < 40; ++corner) {
        const double angle = corner * std::numbers::pi / 20;
        const double radius = random.uniform(330, 440) + 60 * std::sin(3 * angle);
        shore.push_back(Point{500, 500} + Point{std::cos(angle), std::sin(angle)} * radius);
    }
    shore.push_back(shore.front());
    return Region(MultiPolygon{{shore, {{420, 380}, {560, 400}, {500, 520}, {420, 380}}}});
}

double shareOfAssociations(const Region& area, Partner partner, const Clumps& clumps, double link, int maps) {
    int rejected = 0;
    for (int map = 0, attempt = 0; map < maps; ++attempt) {
        Random random(2021, attempt);
        const std::vector<Line> streams = wanderingStreams(random);
        const std::vector<Point> otherCentres = centresOfClumps(clumps, random);
        std::vector<Point> centres = centresOfClumps(clumps, random);
        for (Point& centre : centres)
            if (const Line& stream = streams[random.below(3)]; random.uniform() < link)
                centre = partner == Partner::Streams
                             ? stream[random.below(20)]
                             : otherCentres[random.below(static_cast<std::uint32_t>(otherCentres.size()))];
        const std::vector<Point> points = pointsOfClumps(centres, clumps, area, random);
        const std::vector<Point> others = pointsOfClumps(otherCentres, clumps, area, random);
        if (std::min(points.size(), others.size()) < fewestAssociatedPoints)
            continue;
        const AssociationSettings settings{.steps = 25, .simulation{99, static_cast<std::uint64_t>(++map)}};
        const Associations found = partner == Partner::Streams ? associateWithLines({points}, streams, area, settings)
                                                               : associateWithPoints({points}, others, area, settings);
        rejected += found.pairs.front().pValue <= 0.05 ? 1 : 0;
    }
    return rejected / static_cast<double>(maps);
}

} // namespace clusterscope::test
