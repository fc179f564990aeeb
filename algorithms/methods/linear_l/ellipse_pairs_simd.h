#pragma once

#include "methods/shared/indexes/boundary_index.h"

namespace clusterscope {

/// All the ellipses about one point, in the precision `Real`. The lengths lie in the vector lanes, so a pair costs the
/// same however often the lines change direction between the shortest ellipse and the longest.
template <typename Real>
struct EllipseStack {
    /// What is indexed by length is padded to a multiple of this, and `squaredRatios` to one of `ratiosAtOnce`.
    static constexpr std::size_t lanes = 16;
    static constexpr std::size_t ratiosAtOnce = 3;
    /// Keeps a weight finite in a sliver of the study area.
    static constexpr double leastShare = 1e-4;

    struct Neighbour {
        Real x;
        Real y;
        Real squaredDistance;
        Real count;
    };

    std::size_t lengthCount = 0;
    std::vector<Real> semiMajors;
    /// The cosine and sine of each angle.
    std::vector<Point> turns;
    /// 1 - e^2 for each eccentricity.
    std::vector<Real> squaredRatios;

    /// The reference axis at each length.
    std::vector<Real> axisX;
    std::vector<Real> axisY;
    /// The points at the centre, and the others relative to it.
    Real count = 1;
    std::vector<Neighbour> neighbours;
    BoundaryView boundary;

    /// By angle, then ratio, then length.
    std::vector<Real> sums;
};

/// Adds to each sum the pairs from the centre to the points strictly inside that ellipse, divided by the share of the
/// ellipse's area that is inside the study area. The share is exact but for rounding and an arctangent good to 2e-8.
void addEllipsePairs(EllipseStack<double>& stack);
void addEllipsePairs(EllipseStack<float>& stack);

} // namespace clusterscope
