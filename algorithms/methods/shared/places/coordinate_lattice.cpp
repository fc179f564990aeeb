#include "methods/shared/places/coordinate_lattice.h"

namespace clusterscope {
namespace {

struct AxisSteps {
    double origin;
    double step;
    std::size_t values;
};

std::optional<AxisSteps> stepsAlong(std::span<const Point> points, double Point::*axis) {
    // Finer lattices are lost in the rounding of a stored coordinate, and do no harm.
    constexpr double mostSteps = 5000;
    constexpr double tolerance = 0.02;
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), axis);
    std::ranges::sort(values);
    const double range = values.back() - values.front();
    const auto isSame = [&](double a, double b) { return b - a <= range * tolerance / mostSteps; };
    values.erase(std::unique(values.begin(), values.end(), isSame), values.end());
    double least = range;
    for (std::size_t index = 1; index < values.size(); ++index)
        least = std::min(least, values[index] - values[index - 1]);
    if (values.size() < 3 || range / least > mostSteps)
        return {};
    const double step = range / std::round(range / least);
    const auto isOnStep = [&](double value) {
        return std::abs(std::remainder(value - values.front(), step)) <= tolerance * step;
    };
    return std::ranges::all_of(values, isOnStep) ? std::optional(AxisSteps{values.front(), step, values.size()})
                                                 : std::nullopt;
}

} // namespace

std::optional<CoordinateLattice> CoordinateLattice::of(std::span<const Point> points) {
    constexpr std::size_t fewestValues = 9;
    if (points.size() < fewestValues)
        return {};
    const std::optional<AxisSteps> east = stepsAlong(points, &Point::x);
    const std::optional<AxisSteps> north = east ? stepsAlong(points, &Point::y) : std::nullopt;
    if (!east || !north || east->values + north->values < fewestValues)
        return {};
    return CoordinateLattice{{east->origin, north->origin}, {east->step, north->step}};
}

Point CoordinateLattice::nearestNode(Point point) const {
    return {origin.x + step.x * std::round((point.x - origin.x) / step.x),
            origin.y + step.y * std::round((point.y - origin.y) / step.y)};
}

} // namespace clusterscope
