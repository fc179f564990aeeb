#include "methods/flexible_scan/vicinity.h"

#include <numeric>
#include <tuple>

namespace clusterscope {
namespace {

/// The centre, then the others by distance, in an order that does not depend on that of the rows.
std::vector<std::uint32_t> nearestAreas(std::uint32_t centre, std::size_t count, const PlaceDistances& distances,
                                        const PlaceDistances::Nearby& nearby) {
    const auto key = [&](std::uint32_t index) {
        const std::uint32_t area = nearby.places[index];
        return std::tuple(area != centre, nearby.reaches[index], distances.position(area), area);
    };
    std::vector<std::uint32_t> areas(nearby.places.size());
    std::iota(areas.begin(), areas.end(), 0U);
    count = std::min(count, areas.size());
    std::ranges::partial_sort(areas, areas.begin() + static_cast<std::ptrdiff_t>(count), {}, key);
    areas.resize(count);
    for (std::uint32_t& index : areas)
        index = nearby.places[index];
    return areas;
}

} // namespace

double Vicinity::guessSetCount(MemberSet allowed, Random& random) const {
    if ((allowed & 1) == 0)
        return 0;
    // Each set is one way to take or refuse the members of the frontier, and each choice halves its chance.
    MemberSet coins = random();
    MemberSet frontier = mMembers[0].neighbours & allowed;
    allowed &= ~MemberSet{1};
    double size = mMembers[0].size;
    double guess = 1;
    for (; frontier != 0; frontier &= allowed, coins >>= 1) {
        const int next = std::countr_zero(frontier);
        allowed &= ~(MemberSet{1} << next);
        if (size + mMembers[next].size > mMaxSize)
            continue;
        guess *= 2;
        if ((coins & 1) != 0) {
            size += mMembers[next].size;
            frontier |= mMembers[next].neighbours;
        }
    }
    return guess;
}

std::vector<Vicinity> vicinitiesOf(const Places& places, const Graph& neighbours, const ScanBaseline& baseline,
                                   const ScanSettings& settings, const Progress& progress) {
    const PlaceDistances distances(places);
    std::vector<Vicinity> vicinities(distances.size());
    parallelBlocks(vicinities.size(), 64, progress, [&](std::size_t begin, std::size_t end) {
        PlaceDistances::Nearby nearby;
        for (auto centre = static_cast<std::uint32_t>(begin); centre < end; ++centre) {
            distances.find(centre, {}, distances.reachOf(settings.maxRadius), settings.maxAreas, nearby);
            const std::vector<std::uint32_t> areas = nearestAreas(centre, settings.maxAreas, distances, nearby);
            std::vector<Vicinity::Member> members;
            for (const std::uint32_t area : areas) {
                MemberSet linked = 0;
                for (std::size_t other = 0; other < areas.size(); ++other)
                    if (std::ranges::binary_search(neighbours.neighbours(area), areas[other]))
                        linked |= MemberSet{1} << other;
                members.push_back({area, linked, baseline.sizes[area]});
            }
            vicinities[centre] = Vicinity(std::move(members), baseline.maxSize);
        }
    });
    return vicinities;
}

} // namespace clusterscope
