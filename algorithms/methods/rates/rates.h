#pragma once

#include "methods/rates/gamma_prior.h"
#include "methods/shared/control/progress.h"

#include <limits>
#include <vector>

namespace clusterscope {

struct RiskEstimate {
    double value = std::numeric_limits<double>::quiet_NaN();
    double lower = std::numeric_limits<double>::quiet_NaN();
    double upper = std::numeric_limits<double>::quiet_NaN();
};

/// All NaN for an area that expects no case.
struct AreaRate {
    /// With Garwood's exact Poisson interval.
    RiskEstimate smr;
    /// The posterior mean, with the equal-tailed credible interval.
    RiskEstimate ebsmr;
    /// The posterior probability that the relative risk exceeds 1.
    double exceedance = std::numeric_limits<double>::quiet_NaN();
};

struct DiseaseRates {
    std::vector<AreaRate> areas;
    /// Without a finite prior the areas share one risk. Each then has the overall ratio as its EBSMR, with that ratio's
    /// exact interval, and no exceedance probability.
    std::optional<GammaPrior> prior;
    RiskEstimate overall;
};

struct RateSettings {
    PriorEstimator estimator = PriorEstimator::MaximumLikelihood;
    /// The share that each interval leaves out.
    double alpha = 0.05;
};

/// Standardised and empirical Bayes ratios (Kajinishi 2021, chapter 2). Refuses data in which no area expects a case.
DiseaseRates estimateRates(std::span<const double> cases, std::span<const double> expected,
                           const RateSettings& settings = {}, const Progress& progress = {});

} // namespace clusterscope
