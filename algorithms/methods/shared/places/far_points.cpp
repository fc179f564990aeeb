#include "methods/shared/places/far_points.h"

#include "methods/shared/places/distinct_places.h"

#include <array>

namespace clusterscope {
namespace {

constexpr double farInRadii = 20;
constexpr std::size_t fewestUsualPlaces = 20;

double medianAlong(std::span<const Point> points, double Point::*axis) {
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), axis);
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

/// The points whose squared distances from the centre have one binary exponent.
struct DistanceOctave {
    std::size_t count = 0;
    double least = HUGE_VAL;
    double most = 0;
};

} // namespace

std::vector<std::uint32_t> farPoints(std::span<const Point> points) {
    if (points.size() <= fewestUsualPlaces)
        return {};
    // A gap of that size spans several octaves of distance, so the distances need no sorting.
    const Point centre{medianAlong(points, &Point::x), medianAlong(points, &Point::y)};
    std::array<DistanceOctave, 256> octaves;
    for (const Point point : points) {
        const double squared = squaredDistance(point, centre);
        DistanceOctave& octave = octaves[std::clamp(std::ilogb(squared), -128, 127) + 128];
        octave = {octave.count + 1, std::min(octave.least, squared), std::max(octave.most, squared)};
    }
    std::size_t within = 0;
    double reach = 0;
    for (const DistanceOctave& octave : octaves) {
        if (octave.count > 0 && 2 * within > points.size() && octave.least > farInRadii * farInRadii * reach) {
            std::vector<std::uint32_t> indices;
            std::array<std::vector<Point>, 2> usualAndFar;
            for (std::uint32_t index = 0; index < points.size(); ++index) {
                const bool isFar = squaredDistance(points[index], centre) > reach;
                usualAndFar[isFar ? 1 : 0].push_back(points[index]);
                if (isFar)
                    indices.push_back(index);
            }
            const std::size_t usual = DistinctPlaces(usualAndFar[0]).places().size();
            if (usual >= fewestUsualPlaces &&
                DistinctPlaces(usualAndFar[1]).places().size() <= std::max<std::size_t>(3, usual / 100))
                return indices;
        }
        within += octave.count;
        reach = std::max(reach, octave.most);
    }
    return {};
}

} // namespace clusterscope
