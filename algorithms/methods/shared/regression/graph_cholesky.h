#pragma once

#include "methods/shared/graphs/graph.h"

#include <memory>

namespace clusterscope {

/// The place of each area in an order in which a Cholesky factor stays sparse (approximate minimum degree).
std::vector<std::uint32_t> sparseOrderOf(const Graph& graph);

/// The sparse Cholesky factor of a positive definite matrix that has any diagonal, one value wherever two areas are
/// neighbours, and zeros elsewhere. The areas should be numbered as sparseOrderOf() says.
class GraphCholesky {
public:
    /// Refuses a graph whose factor would have more entries than limits::choleskyEntries.
    explicit GraphCholesky(const Graph& graph);
    ~GraphCholesky();

    /// Returns false if the matrix is not positive definite.
    bool factorise(std::span<const double> diagonal, double ofNeighbours);
    /// Multiplies `values` by the inverse of the matrix.
    void solve(std::span<double> values) const;
    double logDeterminant() const;
    /// The diagonal of the inverse, by Takahashi's recursion, which needs the inverse only where the factor has
    /// entries.
    std::vector<double> diagonalOfInverse() const;

private:
    struct Factor;
    std::unique_ptr<Factor> mFactor;
};

} // namespace clusterscope
