#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/counts/exact_ratio.h"
#include "methods/shared/graphs/graph.h"
#include "methods/shared/regression/poisson_regression.h"

#include <limits>
#include <optional>
#include <span>
#include <vector>

/// Disease maps: each area's ratio of cases to expected cases, as it is and shrunk toward the whole map's.
///
///     const DiseaseRates rates = estimateRates(cases, expected);
///     const RiskEstimate& risk = rates.areas[0].ebsmr;
namespace clusterscope {

/// The gamma distribution of relative risks in the Poisson-gamma model (Clayton and Kaldor 1987), in Kajinishi's
/// letters: `alpha` is the rate and `beta` the shape.
struct GammaPrior {
    double alpha = 1;
    double beta = 1;

    double mean() const { return beta / alpha; }
    /// The empirical Bayes SMR.
    double posteriorMean(double cases, double expected) const { return (beta + cases) / (alpha + expected); }
};

enum class PriorEstimator { MaximumLikelihood, Moments };

/// Fits the prior to the areas that expect more than zero cases. Cases may be fractional.
///
/// Maximum likelihood finds the highest of the likelihood's maxima, to a relative 1e-8. Moments match the unweighted
/// mean and sample variance of the SMRs. There is no result when no finite prior fits: without cases, with one area,
/// or when the counts vary no more than Poisson counts do (for moments, when all SMRs are equal).
std::optional<GammaPrior> fitGammaPrior(std::span<const double> cases, std::span<const double> expected,
                                        PriorEstimator estimator = PriorEstimator::MaximumLikelihood);

/// All NaN for an area that expects no case.
struct AreaRate {
    /// With Garwood's exact Poisson interval.
    RiskEstimate smr;
    /// The posterior mean, with the equal-tailed credible interval.
    RiskEstimate ebsmr;
    /// The posterior probability that the relative risk exceeds 1.
    double exceedance = std::numeric_limits<double>::quiet_NaN();
    /// The same under the spatial model, with the posterior median. estimateRates() leaves them NaN.
    RiskEstimate bym;
    double bymExceedance = std::numeric_limits<double>::quiet_NaN();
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

/// What the spatial model says of the map as a whole. Each is a posterior median.
struct SpatialModel {
    /// The standard deviation of the log risks, and the share of their variance that is spatial.
    double sigma = 0;
    double rho = 0;
    /// Of the largest connected piece.
    double scalingFactor = 0;
    /// For each column of the design, with its interval.
    std::vector<RiskEstimate> coefficients;
};

/// Fits the BYM2 model (Riebler et al. 2016), and sets `bym` and `bymExceedance` of the areas that expect cases:
///
///     log risk = design * coefficients + sigma (sqrt(1 - rho) v + sqrt(rho) u).
///
/// v is independent and standard normal. u is an intrinsic CAR field that sums to 0 in each connected piece, and is
/// scaled so that its variances there have the geometric mean 1; an island's is standard normal. The priors are flat on
/// the coefficients, uniform on rho, and exponential on sigma with P(sigma > 1) = 0.01.
///
/// Laplace's approximation is integrated over a lattice of sigma and rho, so nothing is random. Without a design there
/// is only an intercept. Refuses a map without cases, and a fit that does not converge.
SpatialModel fitSpatialModel(std::span<const double> cases, std::span<const double> expected, const Graph& neighbours,
                             std::span<AreaRate> areas, const Design* design = nullptr, double alpha = 0.05,
                             const Progress& progress = {});

/// Cases over people, with Garwood's exact interval. NaN without people.
RiskEstimate crudeRate(double cases, double people, double alpha);

/// The rate that an area would have if its strata were as large as those of a standard population, with the gamma
/// interval of Fay and Feuer (1997). A stratum without people adds nothing, and if it has cases the rate is NaN.
RiskEstimate directRate(std::span<const double> cases, std::span<const double> people, std::span<const double> standard,
                        double alpha);

} // namespace clusterscope
