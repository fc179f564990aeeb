#include "methods/shared/simulation/simulation.h"

#include <algorithm>

namespace clusterscope {

std::size_t monteCarloRank(double observed, std::span<const double> simulated) {
    return 1 + std::ranges::count_if(simulated, [=](double value) { return value >= observed - tieTolerance; });
}

double monteCarloP(double observed, std::span<const double> simulated, Tail tail) {
    if (simulated.empty())
        return std::numeric_limits<double>::quiet_NaN();
    const auto all = static_cast<double>(simulated.size() + 1);
    const auto asSmall = std::ranges::count_if(simulated, [=](double v) { return v <= observed + tieTolerance; });
    const double upper = static_cast<double>(monteCarloRank(observed, simulated)) / all;
    const double lower = static_cast<double>(1 + asSmall) / all;
    if (tail == Tail::Both)
        return std::min(1.0, 2 * std::min(upper, lower));
    return tail == Tail::Upper ? upper : lower;
}

} // namespace clusterscope
