#include "methods/critical_scale/critical_scale.h"
#include "methods/critical_scale/kept_points.h"
#include "methods/shared/simulation/random.h"

#include <algorithm>
#include <limits>

namespace clusterscope {
namespace {

/// The square about the middle 95% on each axis, with its side doubled. Of very many points an even sample will do.
Box reachOfMost(std::span<const Point> points) {
    const std::size_t stride = points.size() / 200'000 + 1;
    std::vector<double> values((points.size() + stride - 1) / stride);
    const auto percentiles = [&](double Point::*axis) {
        for (std::size_t index = 0; index < values.size(); ++index)
            values[index] = points[index * stride].*axis;
        const auto tail = static_cast<std::ptrdiff_t>(std::ceil(0.025 * static_cast<double>(values.size() - 1)));
        std::ranges::nth_element(values, values.begin() + tail);
        const double low = values[tail];
        std::ranges::nth_element(values, values.end() - 1 - tail);
        return std::pair(low, *(values.end() - 1 - tail));
    };
    const auto [left, right] = percentiles(&Point::x);
    const auto [bottom, top] = percentiles(&Point::y);
    const double side = std::max(right - left, top - bottom);
    const Point centre{(left + right) / 2, (bottom + top) / 2};
    return side > 0 ? Box{centre.x, centre.y, centre.x, centre.y}.grown(side) : boundsOf(points);
}

QuadtreeFrame frameHolding(const Box& box, double growth, Random& random) {
    const double side = growth * std::max(box.width(), box.height());
    const double left = box.xMin - random.uniform() * (side - box.width());
    return {{left, box.yMin - random.uniform() * (side - box.height())}, side};
}

} // namespace

SteadyRadius findSteadyRadius(WeighedPoints given, std::uint64_t seed, const Progress& progress) {
    SteadyRadius steady{std::numeric_limits<double>::quiet_NaN()};
    if (given.places.size() < 3)
        return steady;
    const Box reach = reachOfMost(given.places);
    const KeptPoints near(given, [&](std::size_t index) { return reach.contains(given.places[index]); });
    steady.farPoints = near.dropped();
    const std::span<const Point> points = near.points().places;

    // A line through levels 0 and 1 always fits, which would favour that cut-off.
    constexpr int firstCutOff = 2;
    const Box bounds = boundsOf(points);
    const auto frames = static_cast<int>(std::clamp<std::size_t>(3'200'000 / points.size(), 3, 32));
    std::vector<double> radii;
    for (int index = 0; index < frames; ++index) {
        Random random(seed, index);
        const QuadtreeFrame frame = frameHolding(bounds, std::exp2((index + 0.5) / frames), random);
        auto occupied =
            countOccupiedBoxes(near.points(), frame, progress.part(1.0 * index / frames, (index + 1.0) / frames));
        if (std::ssize(occupied) > firstCutOff + 1)
            radii.push_back(frame.radius(fitCriticalScale(std::move(occupied), firstCutOff).best.level));
    }
    std::ranges::sort(radii);
    if (!radii.empty())
        steady.radius = std::sqrt(radii[(radii.size() - 1) / 2] * radii[radii.size() / 2]);
    return steady;
}

AutomaticRadius automaticRadius(std::span<const Point> points, const QuadtreeFrame& frame, std::uint64_t seed,
                                const Progress& progress) {
    const int level = findCriticalScale(points, frame, progress.part(0, 0.2)).best.level;
    return {level, frame.radius(level), findSteadyRadius(points, seed, progress.part(0.2, 1))};
}

} // namespace clusterscope
