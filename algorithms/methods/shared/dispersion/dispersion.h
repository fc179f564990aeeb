#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

#include <cmath>
#include <utility>

/// How much more real counts vary than Poisson ones: overdispersion. docs/methods/chance.md defines each estimate.
namespace clusterscope {

struct Dispersion {
    /// The variance of a cell's risk about 1.
    double riskVariance = 0;
    /// The variance over the mean of counts whose cases come several at a time, as in families.
    double clumping = 1;
    /// The correlation of an area's risk with its risk in the period before.
    double persistence = 0;

    /// The variance of a count over its mean.
    double inflation(double expected) const { return clumping + riskVariance * expected; }
    bool isPoisson() const { return riskVariance == 0 && clumping == 1; }
};

/// Estimates the variance of the areas' risks from how neighbours differ. A cluster raises both areas of most of its
/// pairs, so it adds little.
class NeighbourPairs {
public:
    /// Each area with its four nearest. Areas that expect nothing are in no pair.
    NeighbourPairs(std::span<const Point> places, std::span<const double> expected);
    /// Pairs each area with its neighbours.
    NeighbourPairs(const Graph& neighbours, std::span<const double> expected);

    /// `caseShare` is the share of the people who are cases, where counts are binomial. `guess` only saves time.
    double riskVariance(std::span<const double> cases, double caseShare = 0, double guess = 0) const;

private:
    std::uint32_t loneOutlier(std::span<const double> cases, const Dispersion& dispersion) const;

    std::vector<double> mExpected;
    std::vector<Graph::Link> mPairs;
};

/// Expected counts by area and period, scaled until they have each area's cases and each period's.
std::vector<double> fittedToMargins(std::vector<double> expected, std::span<const double> cases, std::size_t areas);

/// The dispersion of counts about such a fit. `strata` is 7 if each area has its own days of the week in it.
Dispersion dispersionOverTime(std::span<const double> cases, std::span<const double> fitted, std::size_t areas,
                              std::size_t strata = 1);

} // namespace clusterscope
