#include "methods/shared/counts/exact_ratio.h"

#include <boost/math/special_functions/gamma.hpp>

#include <cmath>
#include <numbers>

namespace clusterscope {
namespace {

using GammaPolicy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// Above this shape Boost's series are slow or give up, and the Wilson-Hilferty cube root is normal to about 1e-9.
constexpr double nearlyNormalShape = 1e7;

} // namespace

double gammaQuantile(double shape, double probability) {
    if (shape < 1e-12)
        return 0;
    if (shape < nearlyNormalShape)
        return boost::math::gamma_p_inv(shape, probability, GammaPolicy());
    const double normal = -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, GammaPolicy());
    return shape * std::pow(1 - 1 / (9 * shape) + normal / (3 * std::sqrt(shape)), 3);
}

double gammaUpperTail(double shape, double value) {
    if (shape < nearlyNormalShape)
        return boost::math::gamma_q(shape, value, GammaPolicy());
    const double normal = (std::cbrt(value / shape) - 1 + 1 / (9 * shape)) * 3 * std::sqrt(shape);
    return std::erfc(normal / std::numbers::sqrt2) / 2;
}

RiskEstimate exactRatio(double cases, double expected, double alpha) {
    return {cases / expected, gammaQuantile(cases, alpha / 2) / expected,
            gammaQuantile(cases + 1, 1 - alpha / 2) / expected};
}

} // namespace clusterscope
