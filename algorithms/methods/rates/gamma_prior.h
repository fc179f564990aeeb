#pragma once

#include <optional>
#include <span>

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

} // namespace clusterscope
