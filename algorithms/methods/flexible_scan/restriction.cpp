#include "methods/flexible_scan/restriction.h"

#include "methods/shared/control/errors.h"

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace clusterscope {
namespace {

/// The count of an area without a cluster: Poisson, or binomial among a finite number of people.
struct CountDistribution {
    double expected;
    double people;

    double chanceOfAtLeast(double count) const {
        const boost::math::policies::policy<boost::math::policies::promote_double<false>> inDoubles;
        if (count <= 0 || count > people)
            return count <= 0 ? 1 : 0;
        if (std::isinf(people))
            return boost::math::gamma_p(count, expected, inDoubles);
        return boost::math::ibeta(count, people - count + 1, std::min(expected / people, 1.0), inDoubles);
    }

    /// The least count whose upper mid-p-value is under `p`, by bisection within Cantelli's bounds.
    double leastCountUnder(double p) const {
        double over = std::max(-1.0, std::floor(expected - std::sqrt(expected * p / (1 - p))) - 2);
        double under = std::ceil(expected + std::sqrt(expected * (1 - p) / p)) + 1;
        while (under - over > 1) {
            const double count = std::floor((over + under) / 2);
            const double midP = (chanceOfAtLeast(count) + chanceOfAtLeast(count + 1)) / 2;
            (midP < p ? under : over) = count;
        }
        return under;
    }
};

} // namespace

Restriction::Restriction(const ScanBaseline& baseline, std::span<const double> people, double alpha,
                         double countsPerCase, const Progress& progress)
    : mLeastHigh(baseline.expected.size()), mLeastNotLow(mLeastHigh.size()) {
    if (!(alpha >= 1e-6 && alpha <= 0.5))
        refuse(message("The level of the restriction must be from 0.000001 to 0.5; 0.2 is usual."));
    const auto inCounts = [&](double cases) { return (cases - 0.5) * countsPerCase + 0.5; };
    parallelBlocks(mLeastHigh.size(), 256, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t area = begin; area < end; ++area) {
            const CountDistribution distribution{baseline.expected[area] / countsPerCase,
                                                 people.empty() ? std::numeric_limits<double>::infinity()
                                                                : people[area]};
            if (baseline.likelihood.seeksHigh())
                mLeastHigh[area] = inCounts(distribution.leastCountUnder(alpha));
            if (baseline.likelihood.seeksLow())
                mLeastNotLow[area] = inCounts(distribution.leastCountUnder(1 - alpha));
        }
    });
}

} // namespace clusterscope
