#include "methods/simulate_points/simulate_points.h"

#include "methods/basic_sections/basic_sections.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/null_models/line_buffer.h"

namespace clusterscope {
namespace {

/// By rejection, because sines and cosines round differently from one platform to another.
Point randomInUnitDisc(Random& random) {
    for (;;) {
        const double x = random.uniform(-1, 1);
        const Point point{x, random.uniform(-1, 1)};
        if (dot(point, point) < 1 && dot(point, point) > 0)
            return point;
    }
}

template <typename Offset>
SimulatedPattern scatterAbout(std::span<const Point> parents, const Region& area, std::size_t count, Random& random,
                              const Progress& progress, const Offset& offsetFrom) {
    SimulatedPattern pattern;
    for (std::size_t draws = 0; pattern.points.size() < count; ++draws) {
        if (draws % 1024 == 0)
            progress.report(static_cast<double>(pattern.points.size()) / static_cast<double>(count));
        if (draws > 1'000'000 + 1000 * pattern.points.size())
            refuse(message("Nearly all the simulated points fall outside the study area. Give a smaller cluster radius "
                           "or segment length, such as %1.",
                           std::sqrt(area.area()) / 10));
        const std::uint32_t parent = random.below(static_cast<std::uint32_t>(parents.size()));
        if (const Point point = parents[parent] + offsetFrom(parent); area.contains(point)) {
            pattern.points.push_back(point);
            pattern.parents.push_back(parent);
        }
    }
    return pattern;
}

} // namespace

SimulatedPattern uniformPattern(const Region& area, std::size_t count, Random& random, const Progress& progress) {
    SimulatedPattern pattern{std::vector<Point>(count)};
    for (std::size_t i = 0; i < count; ++i) {
        progress.step(i, count);
        pattern.points[i] = area.randomPoint(random);
    }
    return pattern;
}

SimulatedPattern maternClusterPattern(const Region& area, std::size_t count, Parents discs, Random& random,
                                      const Progress& progress) {
    return scatterAbout(area.randomPoints(discs.count, random), area, count, random, progress,
                        [&](std::uint32_t) { return randomInUnitDisc(random) * discs.size; });
}

SimulatedPattern segmentCoxPattern(const Region& area, std::size_t count, Parents segments, Random& random,
                                   const Progress& progress) {
    std::vector<Point> spans(segments.count);
    for (Point& span : spans) {
        const Point direction = randomInUnitDisc(random);
        span = direction * (segments.size / std::sqrt(dot(direction, direction)));
    }
    return scatterAbout(area.randomPoints(segments.count, random), area, count, random, progress,
                        [&](std::uint32_t parent) { return spans[parent] * random.uniform(-0.5, 0.5); });
}

SimulatedPattern maternCoxPattern(const Region& area, std::size_t count, LinesWithBuffer near, Random& random,
                                  const Progress& progress) {
    const std::vector<BasicSection> sections = basicSections(near.lines, {});
    const SectionNetwork network(sections, area.bounds(), progress);
    return {uniformNearLines(network, area, near.width, progress).draw(count, random, progress).points};
}

} // namespace clusterscope
