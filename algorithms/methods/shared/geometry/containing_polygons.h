#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

#include <cstdint>

namespace clusterscope {

inline constexpr std::uint32_t inNoPolygon = std::numeric_limits<std::uint32_t>::max();

/// For each point, the first of the polygons that holds it, boundary included. They need not be valid.
std::vector<std::uint32_t> containingPolygons(std::span<const Point> points, std::span<const MultiPolygon> polygons,
                                              const Progress& progress = {});

} // namespace clusterscope
