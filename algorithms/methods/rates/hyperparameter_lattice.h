#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/regression/bym2_laplace.h"

namespace clusterscope {

/// The posterior of the BYM2 model, as a mixture of its posteriors at some values of sigma and rho.
struct Bym2Posterior {
    /// They add up to 1.
    std::vector<double> weights;
    /// For each weight: the marginals of Bym2Model::Fit, and then those of the log of sigma and the logit of rho, which
    /// are spread over their cell of the lattice.
    std::vector<std::vector<SkewedNormal>> marginals;
};

/// Finds the most probable sigma and rho, and fills a lattice about them out to where little probability is left.
/// Refuses a fit that does not converge.
Bym2Posterior integrateOverHyperparameters(const Bym2Model& model, std::size_t areas, const Progress& progress);

} // namespace clusterscope
