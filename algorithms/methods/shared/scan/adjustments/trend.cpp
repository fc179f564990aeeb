#include "methods/shared/scan/adjustments/trend.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/counts/area_counts.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// Given their total, the cases are multinomial, and the fit is where the expected moments of time are the observed
/// ones. Time runs from -1 to 1.
class TrendFit {
public:
    struct Pair {
        double linear = 0;
        double square = 0;
    };

    TrendFit(std::span<const double> cases, std::span<const double> expected)
        : mExpected(expected), mObserved(momentsOf(cases)) {}

    std::vector<double> risks(Pair slopes) const {
        std::vector<double> risks(mExpected.size());
        for (std::size_t period = 0; period < risks.size(); ++period)
            risks[period] = std::exp((slopes.linear + slopes.square * timeOf(period)) * timeOf(period));
        return risks;
    }

    double logLikelihood(Pair slopes) const {
        return slopes.linear * mObserved.linear + slopes.square * mObserved.square - std::log(totalOf(fitted(slopes)));
    }

    Pair newtonStep(Pair slopes, int degree) const {
        const std::vector<double> weights = fitted(slopes);
        const double total = totalOf(weights);
        const Pair mean = momentsOf(weights);
        Pair variance;
        double covariance = 0;
        for (std::size_t period = 0; period < weights.size(); ++period) {
            const Pair off{timeOf(period) - mean.linear, timeOf(period) * timeOf(period) - mean.square};
            variance.linear += weights[period] / total * off.linear * off.linear;
            variance.square += weights[period] / total * off.square * off.square;
            covariance += weights[period] / total * off.linear * off.square;
        }
        const Pair gap{mObserved.linear - mean.linear, mObserved.square - mean.square};
        if (degree == 1)
            return {gap.linear / variance.linear, 0};
        const double determinant = variance.linear * variance.square - covariance * covariance;
        return {(gap.linear * variance.square - gap.square * covariance) / determinant,
                (gap.square * variance.linear - gap.linear * covariance) / determinant};
    }

private:
    double timeOf(std::size_t period) const {
        return 2 * static_cast<double>(period) / static_cast<double>(mExpected.size() - 1) - 1;
    }

    Pair momentsOf(std::span<const double> weights) const {
        const double total = totalOf(weights);
        Pair moments;
        for (std::size_t period = 0; period < weights.size(); ++period) {
            moments.linear += weights[period] / total * timeOf(period);
            moments.square += weights[period] / total * timeOf(period) * timeOf(period);
        }
        return moments;
    }

    std::vector<double> fitted(Pair slopes) const {
        std::vector<double> weights = risks(slopes);
        std::ranges::transform(weights, mExpected, weights.begin(), std::multiplies());
        return weights;
    }

    std::span<const double> mExpected;
    Pair mObserved;
};

} // namespace

std::vector<double> fittedTrend(std::span<const double> cases, std::span<const double> expected, int degree) {
    const auto periodsWithCases = std::ranges::count_if(cases, [](double count) { return count > 0; });
    const TrendFit fit(cases, expected);
    TrendFit::Pair slopes;
    for (int round = 0; round < 200 && periodsWithCases > degree; ++round) {
        const TrendFit::Pair step = fit.newtonStep(slopes, degree);
        if (std::abs(step.linear) + std::abs(step.square) < 1e-10)
            return fit.risks(slopes);
        const auto after = [&](double share) {
            return TrendFit::Pair{slopes.linear + share * step.linear, slopes.square + share * step.square};
        };
        double share = 1;
        while (share > 1e-9 && !(fit.logLikelihood(after(share)) >= fit.logLikelihood(slopes) - 1e-12))
            share /= 2;
        slopes = after(share);
    }
    refuse(message(
        "No trend can be fitted to cases in %1 of %2 periods. Adjust for each period's total instead, or not at all.",
        periodsWithCases, cases.size()));
}

} // namespace clusterscope
