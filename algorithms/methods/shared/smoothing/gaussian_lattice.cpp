#include "methods/shared/smoothing/gaussian_lattice.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/grids/grid_size.h"
#include "methods/shared/smoothing/lattice_simd.h"

#include <numbers>
#include <numeric>

namespace clusterscope {
namespace {

constexpr double sigmasPerNode = 0.45;
constexpr double nodeDecay = sigmasPerNode * sigmasPerNode;

double nodesAlong(double length, double sigma) {
    return std::floor(length / (sigma * sigmasPerNode)) + 1 + GaussianLattice::Taps::count;
}

double dotOfShares(const LatticeShares& shares, const double* values) {
    return std::inner_product(shares.begin(), shares.end(), values, 0.0);
}

} // namespace

double GaussianLattice::nodeCount(const Box& box, double sigma) {
    return nodesAlong(box.width(), sigma) * nodesAlong(box.height(), sigma);
}

GaussianLattice::GaussianLattice(const Box& box, double sigma)
    : mOrigin{box.xMin, box.yMin}, mNodesPerUnit(1 / (sigma * sigmasPerNode)) {
    if (!(sigma > 0) || !std::isfinite(sigma))
        refuse(message("The bandwidth must be greater than zero."));
    if (nodeCount(box, sigma) > limits::smoothingNodes)
        refuse(message("A bandwidth of %1 is too small for an area of %2 by %3. Use %4 or more.", sigma, box.width(),
                       box.height(), roundSizeBelow(std::max(box.width(), box.height()) / 700)));
    mColumns = static_cast<std::size_t>(nodesAlong(box.width(), sigma));
    mNodes.resize(mColumns * static_cast<std::size_t>(nodesAlong(box.height(), sigma)));
}

GaussianLattice::Taps GaussianLattice::tapsAt(double offset) const {
    // exp(-c (k - t)^2) is exp(-c k^2) exp(-c t^2) exp(2 c t)^k, so two exponentials serve all the nodes.
    constexpr int middle = Taps::count / 2 - 1;
    static const LatticeShares ofNode = [] {
        LatticeShares values;
        for (int k = -middle; k + middle < std::ssize(values); ++k)
            values[k + middle] = std::exp(-nodeDecay * k * k) * std::pow(2 * nodeDecay / std::numbers::pi, 0.25);
        return values;
    }();
    const double position = std::max(offset * mNodesPerUnit, 0.0);
    Taps taps{static_cast<std::size_t>(position), ofNode};
    const double t = position - static_cast<double>(taps.first);
    const double ratio = std::exp(2 * nodeDecay * t);
    double factor = std::exp(-nodeDecay * t * (t + 2 * middle));
    for (double& share : taps.shares) {
        share *= factor;
        factor *= ratio;
    }
    return taps;
}

void GaussianLattice::add(Point point, double weight) {
    const Taps across = tapsAt(point.x - mOrigin.x);
    const Taps down = tapsAt(point.y - mOrigin.y);
    stampLattice(across.shares, down.shares, weight, &mNodes[down.first * mColumns + across.first], mColumns);
}

double GaussianLattice::sumAt(Point place) const {
    const Taps across = tapsAt(place.x - mOrigin.x);
    const Taps down = tapsAt(place.y - mOrigin.y);
    LatticeShares row;
    blendLatticeRows(down.shares, &mNodes[down.first * mColumns + across.first], mColumns, row);
    return dotOfShares(across.shares, row.data());
}

GaussianLattice::Readout::Readout(const GaussianLattice& like, std::span<const double> xs, std::span<const double> ys) {
    for (const double x : xs)
        mAcross.push_back(like.tapsAt(x - like.mOrigin.x));
    for (const double y : ys)
        mDown.push_back(like.tapsAt(y - like.mOrigin.y));
}

std::vector<double> GaussianLattice::Readout::operator()(const GaussianLattice& lattice,
                                                         const Progress& progress) const {
    const std::size_t columns = mAcross.size();
    std::vector<double> nodeRows(lattice.mNodes.size() / lattice.mColumns * columns);
    for (std::size_t row = 0; row * columns < nodeRows.size(); ++row) {
        if (row % 64 == 0)
            progress.check();
        for (std::size_t column = 0; column < columns; ++column)
            nodeRows[row * columns + column] =
                dotOfShares(mAcross[column].shares, &lattice.mNodes[row * lattice.mColumns + mAcross[column].first]);
    }
    std::vector<double> sums(mDown.size() * columns);
    for (std::size_t row = 0; row < mDown.size(); ++row) {
        if (row % 64 == 0)
            progress.check();
        blendLatticeRows(mDown[row].shares, &nodeRows[mDown[row].first * columns], columns,
                         std::span(sums).subspan(row * columns, columns));
    }
    return sums;
}

} // namespace clusterscope
