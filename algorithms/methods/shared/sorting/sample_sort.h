#pragma once

#include "methods/shared/control/progress.h"

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// The indices of the finite values, from the highest value; equal values in an order that depends on the input alone.
/// A sample sort: it needs two bytes a value beyond its result, runs on all threads and can be cancelled throughout.
///
/// It is not kept for its speed, which is about that of Boost's pdqsort. A library's sort puts equal values in another
/// order, which would renumber the echelons of large maps with ties, and cannot be cancelled on a raster of millions.
std::vector<std::uint32_t> descendingOrder(std::span<const float> values, const Progress& progress);
std::vector<std::uint32_t> descendingOrder(std::span<const double> values, const Progress& progress);

} // namespace clusterscope
