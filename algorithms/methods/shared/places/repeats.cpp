#include "methods/shared/places/repeats.h"

#include "methods/shared/geometry/containing_polygons.h"
#include "methods/shared/places/distinct_places.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numbers>

namespace clusterscope {
namespace {

/// Of 2,000 random points, the share that have company. One under 5% comes from a true 10% less than once in 10^12.
double sampledShareOfRepeats(std::span<const Point> points) {
    constexpr int bits = 18;
    const auto slotOf = [](Point point) {
        // Adding zero makes -0 and 0 one place.
        const auto x = std::bit_cast<std::uint64_t>(point.x + 0.0);
        const auto y = std::bit_cast<std::uint64_t>(point.y + 0.0);
        return ((x ^ std::rotl(y, 32)) * 0x9E3779B97F4A7C15) >> (64 - bits);
    };
    Random random(1);
    std::vector<Point> sample(2000);
    std::vector<bool> mayBeSampled(1 << bits);
    std::map<Point, std::size_t> pointsAt;
    for (Point& point : sample) {
        point = points[random.below(static_cast<std::uint32_t>(points.size()))];
        mayBeSampled[slotOf(point)] = true;
        pointsAt[point] = 0;
    }
    for (const Point point : points)
        if (const auto place = mayBeSampled[slotOf(point)] ? pointsAt.find(point) : pointsAt.end();
            place != pointsAt.end())
            ++place->second;
    const auto shared = std::ranges::count_if(sample, [&](Point point) { return pointsAt[point] > 1; });
    return static_cast<double>(shared) / static_cast<double>(sample.size());
}

Point randomPointNear(Point centre, double radius, Random& random) {
    const double length = radius * std::sqrt(random.uniform());
    const double angle = 2 * std::numbers::pi * random.uniform();
    return centre + Point{std::cos(angle), std::sin(angle)} * length;
}

} // namespace

std::optional<RepeatCount> manyRepeatsIn(std::span<const Point> points) {
    if (points.size() > 20'000 && sampledShareOfRepeats(points) < 0.05)
        return std::nullopt;
    const DistinctPlaces distinct(points);
    RepeatCount count;
    for (std::size_t place = 0; place < distinct.places().size(); ++place) {
        if (const std::size_t here = distinct.pointsAt(place).size(); here > 1) {
            count.points += here;
            ++count.places;
        }
    }
    return 10 * count.points > points.size() ? std::optional(count) : std::nullopt;
}

Scattered scatterRepeats(std::span<Point> points, const ScatterRoom& room, std::uint64_t seed,
                         const Progress& progress) {
    const DistinctPlaces distinct(points);
    const std::span<const Point> places = distinct.places();
    const std::vector<std::uint32_t> polygonOfPlace =
        room.polygons.empty() ? std::vector(places.size(), inNoPolygon)
                              : containingPolygons(places, room.polygons, progress.part(0, 0.2));
    std::map<std::uint32_t, std::vector<std::size_t>> sharedPlacesIn;
    for (std::size_t place = 0; place < places.size(); ++place)
        if (distinct.pointsAt(place).size() > 1)
            sharedPlacesIn[polygonOfPlace[place]].push_back(place);

    // Apart from the streams of the replicates that the scattered points will be compared with.
    constexpr std::uint64_t firstStream = 1ULL << 62;
    constexpr int mostTries = 10'000;
    Scattered result;
    for (const auto& [polygon, shared] : sharedPlacesIn) {
        std::optional<Region> region;
        if (polygon != inNoPolygon)
            region.emplace(room.polygons[polygon]);
        for (const std::size_t place : shared) {
            progress.check();
            Random random(seed, firstStream + place);
            bool hasRoom = region || room.radius > 0;
            for (const std::uint32_t index : distinct.pointsAt(place)) {
                for (int tries = 0; hasRoom; hasRoom = ++tries < mostTries) {
                    const Point to =
                        region ? region->randomPoint(random) : randomPointNear(places[place], room.radius, random);
                    if (room.studyArea == nullptr || room.studyArea->contains(to)) {
                        points[index] = to;
                        break;
                    }
                }
                ++(hasRoom ? result.moved : result.stuck);
            }
        }
    }
    return result;
}

} // namespace clusterscope
