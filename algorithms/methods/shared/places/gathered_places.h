#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>

namespace clusterscope {

/// Places gathered into compact groups of about equally many.
struct GatheredPlaces {
    std::vector<std::uint32_t> zoneOfPlace;
    /// For each zone, its place that is nearest to its middle.
    std::vector<std::uint32_t> middles;
};

/// Cuts the places in two across their longer side, and each half again, until there are `count` zones. The places must
/// be distinct and finite, and at least that many. Their order does not matter.
GatheredPlaces gatherPlaces(std::span<const Point> places, std::size_t count);

} // namespace clusterscope
