#pragma once

#include "io/layers/crs/crs.h"

#include <cstdint>

/// Points of a layer whose coordinates are most likely not where they are. Both take the layer's own coordinates, and
/// return indices in ascending order.
namespace clusterscope {

/// Those at (0, 0), which a failed address look-up often leaves, if that is far from all the others. NaN is
/// passed over.
std::vector<std::uint32_t> straysAtOrigin(std::span<const Point> points, const Crs& crs);

/// The farPoints() among finite ones. Longitudes are compared the short way round.
std::vector<std::uint32_t> straysFarAway(std::span<const Point> points, const Crs& crs);

} // namespace clusterscope
