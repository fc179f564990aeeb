#pragma once

#include "methods/shared/indexes/boundary_index.h"
#include "methods/shared/pair_sums/gather_simd.h"

namespace clusterscope {

/// Ripley's isotropic correction about one point after another.
class CircleWeights {
public:
    /// For each neighbour, 1 over the share of the circle through it that lies inside the study area, up to `greatest`.
    /// The share is within 2e-8 for each edge that the circle crosses. Neighbours in order of distance take less time
    /// where edges are many.
    std::span<const double> of(const GatheredPoints& neighbours, const BoundaryView& view, double reach,
                               double greatest);

    /// An edge in angles, which are measured at the centre from the perpendicular on it.
    struct Fan {
        double height;
        double perHeight;
        double from;
        double to;
        /// The share of the circle in one radian, negative where the area is on the edge's far side.
        double perRadian;
        double nearestSquared;
        double farthestSquared;
    };

private:
    std::vector<Fan> mFans;
    std::vector<double> mWeights;
};

} // namespace clusterscope
