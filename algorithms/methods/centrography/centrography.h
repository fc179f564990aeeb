#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/ellipse.h"

/// Where a pattern lies, how far it spreads and which way.
///
///     const Ring twoDeviations = findCentres(points).ellipse.scaled(2).outline();
namespace clusterscope {

struct Centrography {
    Point mean;
    /// The place with the least total distance to the points, to within 1e-9 of the standard distance.
    Point median;
    /// The row of the point with the least total distance to the others; the first of several as good.
    std::size_t centralFeature = 0;
    double standardDistance = 0;
    /// Its semi-axes are the roots of the covariance's eigenvalues: one standard deviation.
    Ellipse ellipse;
    double totalWeight = 0;
};

/// The centres and spread of a pattern. Variances divide by the total weight. A weight acts as that many points at one
/// place, and without weights each point counts once.
Centrography findCentres(std::span<const Point> points, std::span<const double> weights = {},
                         const Progress& progress = {});

} // namespace clusterscope
