#pragma once

#include "methods/shared/control/progress.h"

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// The indices of the finite values, from the highest value; equal values in an order that depends on the input alone.
/// A sample sort: it needs two bytes a value beyond its result, runs on all threads and can be cancelled throughout.
std::vector<std::uint32_t> descendingOrder(std::span<const float> values, const Progress& progress);
std::vector<std::uint32_t> descendingOrder(std::span<const double> values, const Progress& progress);

} // namespace clusterscope
