#include "methods/rates/rates.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"

#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

RiskEstimate overallRatio(std::span<const double> cases, std::span<const double> expected, double alpha) {
    double allCases = 0;
    double allExpected = 0;
    for (std::size_t area = 0; area < cases.size(); ++area) {
        if (expected[area] > 0) {
            allCases += cases[area];
            allExpected += expected[area];
        }
    }
    if (allExpected == 0)
        refuse(message("No area expects any case, so there is no ratio to compute. Check that the cases and the "
                       "population or expected counts are not all zero or missing."));
    return exactRatio(allCases, allExpected, alpha);
}

} // namespace

DiseaseRates estimateRates(std::span<const double> cases, std::span<const double> expected,
                           const RateSettings& settings, const Progress& progress) {
    const double alpha = settings.alpha;
    if (!(alpha > 0 && alpha < 1))
        refuse(
            message("The significance level is %1, but must lie between 0 and 1. Use 0.05 for 95% intervals.", alpha));
    DiseaseRates rates{.areas = std::vector<AreaRate>(cases.size()), .overall = overallRatio(cases, expected, alpha)};
    rates.prior = fitGammaPrior(cases, expected, settings.estimator);
    parallelFor(cases.size(), progress, [&](std::size_t area) {
        if (!(expected[area] > 0))
            return;
        AreaRate& result = rates.areas[area];
        result.smr = exactRatio(cases[area], expected[area], alpha);
        result.ebsmr = rates.overall;
        if (rates.prior) {
            const double shape = rates.prior->beta + cases[area];
            const double rate = rates.prior->alpha + expected[area];
            result.ebsmr = {shape / rate, gammaQuantile(shape, alpha / 2) / rate,
                            gammaQuantile(shape, 1 - alpha / 2) / rate};
            result.exceedance = gammaUpperTail(shape, rate);
        }
    });
    return rates;
}

RiskEstimate crudeRate(double cases, double people, double alpha) {
    return people > 0 ? exactRatio(cases, people, alpha) : RiskEstimate();
}

RiskEstimate directRate(std::span<const double> cases, std::span<const double> people, std::span<const double> standard,
                        double alpha) {
    const double everyone = std::accumulate(standard.begin(), standard.end(), 0.0);
    double rate = 0;
    double variance = 0;
    double heaviest = 0;
    for (std::size_t stratum = 0; stratum < cases.size(); ++stratum) {
        if (!(people[stratum] > 0) && cases[stratum] != 0)
            return {};
        const double weight = people[stratum] > 0 ? standard[stratum] / everyone / people[stratum] : 0;
        rate += weight * cases[stratum];
        variance += weight * weight * cases[stratum];
        heaviest = std::max(heaviest, weight);
    }
    if (!(heaviest > 0) || std::isnan(rate))
        return {};
    const auto quantile = [](double mean, double spread, double probability) {
        return mean > 0 ? gammaQuantile(mean * mean / spread, probability) * spread / mean : 0;
    };
    return {rate, quantile(rate, variance, alpha / 2),
            quantile(rate + heaviest, variance + heaviest * heaviest, 1 - alpha / 2)};
}

} // namespace clusterscope
