#pragma once

#include "methods/shared/scan/scan.h"

namespace clusterscope {

/// A ring about `centre` in the outline's shape, just large enough to hold the points and at least `leastRadius` wide.
/// Its size comes from the points because the outline's own radius may have been measured on the globe.
Ring ringAround(std::span<const Point> points, Point centre, const ScanOutline& outline, double leastRadius);

} // namespace clusterscope
