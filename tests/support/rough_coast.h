#pragma once

#include "methods/shared/geometry/region.h"

namespace clusterscope::test {

/// An island of 100 by 300 km with that many vertices, as rough at every scale as a real coast, and `islets` more of
/// all sizes beside it.
Region roughCoast(std::size_t vertices, int islets = 0);

} // namespace clusterscope::test
