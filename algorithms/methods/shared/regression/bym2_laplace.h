#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/regression/poisson_regression.h"

#include <memory>
#include <optional>

/// Laplace's approximation to the BYM2 model for given values of sigma and rho. methods/rates/rates.h defines the
/// model.
namespace clusterscope {

/// A normal distribution with a little skew.
struct SkewedNormal {
    double mean = 0;
    double deviation = 1;
    double skewness = 0;
};

/// The counts and the map, prepared once for many fits. Its functions may be called from several threads.
class Bym2Model {
public:
    /// The terms of the log risk: the coefficients, and for each area the spatial term and the independent one.
    struct Terms {
        std::vector<double> coefficients;
        std::vector<double> spatial;
        std::vector<double> independent;
    };

    struct Fit {
        /// The log of the probability of the counts given sigma and rho, but for a constant.
        double logEvidence = 0;
        Terms mode;
        /// The posterior of each area's log risk and then of each coefficient, if they were asked for.
        std::vector<SkewedNormal> marginals;
    };

    /// The design has a row for each area, and its first column is the intercept. Some area must have cases.
    Bym2Model(std::span<const double> cases, std::span<const double> expected, const Graph& neighbours,
              const Design& design);
    ~Bym2Model();

    /// Of the largest connected piece: the geometric mean of the variances of its CAR field before it is scaled.
    double scalingFactor() const;
    /// Every area at the overall ratio.
    Terms flatStart() const;
    /// Finds the mode from `start`, and the marginals too if the evidence is at least `marginalsFrom`. There is no
    /// result if the search does not converge.
    std::optional<Fit> fit(double sigma, double rho, const Terms& start, double marginalsFrom) const;

    struct Data;

private:
    std::unique_ptr<const Data> mData;
};

} // namespace clusterscope
