#pragma once

#include <span>
#include <vector>

namespace clusterscope {

/// The risk of each period under a Poisson regression of its cases on a polynomial of time, of degree 1 or 2, with the
/// expected cases as offset. Refuses cases that have no finite fit, as when all are in the last period.
std::vector<double> fittedTrend(std::span<const double> cases, std::span<const double> expected, int degree);

} // namespace clusterscope
