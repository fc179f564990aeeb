#include "methods/shared/scan/ratio_interval.h"

#include "methods/shared/scan/models/likelihood.h"

#include <boost/math/tools/roots.hpp>

namespace clusterscope {

double levelOfSearch(std::span<const double> maxima) {
    std::vector sorted(maxima.begin(), maxima.end());
    std::ranges::sort(sorted);
    return sorted[sorted.size() * 95 / 100];
}

RatioInterval ratioInterval(double cases, double expected, double total, double levelOfSearch, double inflation) {
    constexpr double plainLevel = 1.92;
    const auto limitToward = [&](double end, double level) {
        const auto beyond = [&](double mean) {
            return likelihoodTerm(cases - mean, mean) + likelihoodTerm(mean - cases, total - mean) - level * inflation;
        };
        const double start = std::clamp(cases, 1e-12 * total, (1 - 1e-12) * total);
        if (!(beyond(end) > 0 && beyond(start) < 0))
            return end / expected;
        return boost::math::tools::bisect(beyond, std::min(start, end), std::max(start, end),
                                          boost::math::tools::eps_tolerance<double>(36))
                   .first /
               expected;
    };
    const double searched = std::max(levelOfSearch, plainLevel);
    const bool isHigh = cases > expected;
    return {cases > 0 ? limitToward(1e-12 * total, isHigh ? searched : plainLevel) : 0,
            limitToward((1 - 1e-12) * total, isHigh ? plainLevel : searched)};
}

} // namespace clusterscope
