#pragma once

#include "methods/shared/smoothing/gaussian_lattice.h"

namespace clusterscope {

// The loops of GaussianLattice. Each adds in the same order on every instruction set.

using LatticeShares = std::array<double, GaussianLattice::Taps::count>;

/// Adds weight times down[i] times across[j] to rows[i stride + j].
void stampLattice(const LatticeShares& across, const LatticeShares& down, double weight, double* rows,
                  std::size_t stride);

/// result[j] is the sum of shares[i] times rows[i stride + j].
void blendLatticeRows(const LatticeShares& shares, const double* rows, std::size_t stride, std::span<double> result);

} // namespace clusterscope
