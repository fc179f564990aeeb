#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

#include <array>

namespace clusterscope {

/// Sums of weight times exp(-d^2 / 2 sigma^2), in time that grows with the points plus the places asked about.
///
/// A Gaussian is the convolution of two narrower ones, and the trapezoidal rule on nodes 0.45 sigma apart has that
/// integral to 1e-10 of itself. So a kernel is right to 1e-10 of its peak, and far out in its tail, at 6 sigma, still
/// to 1e-4 of its own value. That is what a ratio or a logarithm of sums needs.
class GaussianLattice {
public:
    static double nodeCount(const Box& box, double sigma);

    /// All points and places must lie in the box. Refuses more nodes than the limit.
    GaussianLattice(const Box& box, double sigma);

    void add(Point point, double weight = 1);
    /// Any thread may ask.
    double sumAt(Point place) const;

    /// The nodes that count at a position along one axis, and their shares.
    struct Taps;
    /// Places in rows and columns, prepared for any number of lattices with one box and sigma.
    class Readout;

private:
    Taps tapsAt(double offset) const;

    Point mOrigin;
    double mNodesPerUnit;
    std::size_t mColumns;
    std::vector<double> mNodes;
};

struct GaussianLattice::Taps {
    static constexpr std::size_t count = 24;
    std::size_t first;
    std::array<double, count> shares;
};

class GaussianLattice::Readout {
public:
    Readout(const GaussianLattice& like, std::span<const double> xs, std::span<const double> ys);

    /// The sums at each x for the first y, then for the next.
    std::vector<double> operator()(const GaussianLattice& lattice, const Progress& progress = {}) const;

private:
    std::vector<Taps> mAcross;
    std::vector<Taps> mDown;
};

} // namespace clusterscope
