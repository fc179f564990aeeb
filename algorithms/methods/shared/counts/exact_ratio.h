#pragma once

#include <limits>

namespace clusterscope {

struct RiskEstimate {
    double value = std::numeric_limits<double>::quiet_NaN();
    double lower = std::numeric_limits<double>::quiet_NaN();
    double upper = std::numeric_limits<double>::quiet_NaN();
};

/// Cases over expected cases, with Garwood's exact Poisson interval, which leaves out the share `alpha`.
RiskEstimate exactRatio(double cases, double expected, double alpha);

/// These are of the gamma distribution with rate 1, which for shape 0 lies wholly at 0.
double gammaQuantile(double shape, double probability);
double gammaUpperTail(double shape, double value);

} // namespace clusterscope
