#include "methods/shared/places/gathered_places.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace clusterscope {
namespace {

void cutIntoZones(std::span<const Point> places, std::span<std::uint32_t> members, std::size_t count,
                  GatheredPlaces& zones) {
    Box bounds;
    for (const std::uint32_t place : members)
        bounds.include(places[place]);
    if (count == 1) {
        const Point middle{(bounds.xMin + bounds.xMax) / 2, (bounds.yMin + bounds.yMax) / 2};
        for (const std::uint32_t place : members)
            zones.zoneOfPlace[place] = static_cast<std::uint32_t>(zones.middles.size());
        zones.middles.push_back(std::ranges::min(members, {}, [&](std::uint32_t place) {
            return std::tuple(distance(places[place], middle), places[place].x, places[place].y);
        }));
        return;
    }
    const std::size_t half = members.size() * (count / 2) / count;
    const bool isWide = bounds.width() >= bounds.height();
    std::ranges::nth_element(
        members, members.begin() + static_cast<std::ptrdiff_t>(half), {}, [&](std::uint32_t place) {
            return isWide ? std::pair(places[place].x, places[place].y) : std::pair(places[place].y, places[place].x);
        });
    cutIntoZones(places, members.first(half), count / 2, zones);
    cutIntoZones(places, members.subspan(half), count - count / 2, zones);
}

} // namespace

GatheredPlaces gatherPlaces(std::span<const Point> places, std::size_t count) {
    std::vector<std::uint32_t> all(places.size());
    std::iota(all.begin(), all.end(), 0U);
    GatheredPlaces zones{all, {}};
    cutIntoZones(places, all, count, zones);
    return zones;
}

} // namespace clusterscope
