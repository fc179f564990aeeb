#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/simulation/random.h"

#include <optional>

namespace clusterscope::test {

/// The inverse of a positive definite matrix, by Gauss and Jordan.
std::vector<std::vector<double>> plainInverse(std::vector<std::vector<double>> matrix);

/// Draws the log risks of the BYM2 model on a small map, with dense matrices.
class PlainBym2 {
public:
    explicit PlainBym2(const Graph& neighbours);

    /// Of the piece that holds an area.
    double scalingAt(std::size_t area) const { return mScaling[area]; }
    std::vector<double> logRisks(double sigma, double rho, Random& random) const;

private:
    std::vector<Graph::Link> mLinks;
    /// The covariance of the unscaled CAR field. It is the generalised inverse of the graph's Laplacian.
    std::vector<std::vector<double>> mCovariance;
    std::vector<double> mScaling;
    std::vector<std::uint32_t> mIslands;
};

/// Delaunay neighbours in a mainland of 70 areas and an archipelago of 8, and then two islands.
Graph mainlandAndIslands();

/// The share of the true risks that the 95% intervals hold, over that many maps of the model. Each map has its own
/// sigma and rho from the priors, unless they are given. Areas expect `usualExpected` cases, give or take a factor of
/// e.
double bym2Coverage(const Graph& neighbours, int maps, double usualExpected, std::optional<double> sigma = {},
                    std::optional<double> rho = {});

} // namespace clusterscope::test
