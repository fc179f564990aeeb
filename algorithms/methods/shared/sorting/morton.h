#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/sorting/radix_sort.h"

namespace clusterscope {

/// Puts a zero before each bit.
inline std::uint64_t spreadBits(std::uint64_t bits) {
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
}

/// The points along a curve that fills the plane, so that those close in that order are close on the map.
inline UnsetVector<std::uint32_t> mortonOrder(std::span<const Point> points, const Progress& progress = {}) {
    const Box bounds = boundsOf(points);
    const double perUnit = 65'535 / std::max({bounds.width(), bounds.height(), 1e-100});
    return sortItems(points.size(), 1ULL << 32, progress,
                     [&](std::size_t i) {
                         return spreadBits(static_cast<std::uint64_t>((points[i].x - bounds.xMin) * perUnit)) |
                                spreadBits(static_cast<std::uint64_t>((points[i].y - bounds.yMin) * perUnit)) << 1;
                     })
        .order;
}

} // namespace clusterscope
