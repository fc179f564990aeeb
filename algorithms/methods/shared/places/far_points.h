#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>

namespace clusterscope {

/// Whether a point could be a place. Programs write the largest number that they have for "unknown".
inline bool isPlace(Point point) {
    constexpr double beyondAnyMap = 1e12;
    return std::abs(point.x) < beyondAnyMap && std::abs(point.y) < beyondAnyMap;
}

/// The indices, ascending, of the points that lie so far from all the others that they would set the scale of any
/// analysis, as a placeholder or a mistyped coordinate does.
///
/// They are over 20 times as far from the median centre as any of the others, which must be at 20 places or more. They
/// are fewer than half of the points, and at no more than 3 places, or one place to 100 of the others: a second town is
/// no mistake.
std::vector<std::uint32_t> farPoints(std::span<const Point> points);

} // namespace clusterscope
