#pragma once

#include "methods/linear_l/linear_k.h"

namespace clusterscope::test {

double plainDistanceToLines(Point point, std::span<const BasicSection> sections);

/// The paper's equation 3, word for word: every section searched, pairs by the distances to the foci, and weights by
/// intersecting polygons in GEOS.
std::vector<double> plainLinearK(std::span<const Point> points, std::span<const BasicSection> sections,
                                 const Region& area, const EllipseFamily& family, bool edgeCorrection);

} // namespace clusterscope::test
