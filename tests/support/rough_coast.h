#pragma once

#include "methods/ripley/ripley.h"

namespace clusterscope::test {

/// An island of 100 by 300 km with that many vertices, as rough at every scale as a real coast, and `islets` more of
/// all sizes beside it.
Region roughCoast(std::size_t vertices, int islets = 0);

/// The curve of a pattern that is also its only replicate, so that the envelope's mean is the curve as simulated.
RipleyCurve againstItself(std::span<const Point> points, const Region& area, RipleyStatistic statistic);

} // namespace clusterscope::test
