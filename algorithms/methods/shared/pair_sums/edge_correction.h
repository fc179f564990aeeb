#pragma once

#include "methods/shared/pair_sums/coarse_boundary.h"
#include "methods/shared/pair_sums/self_overlap.h"

#include <optional>

namespace clusterscope {

enum class EdgeCorrection { Isotropic, Translation, Border, None };

/// What a correction must know of a study area, which must outlive it, for pairs within a reach.
struct StudyEdges {
    /// A pair at the far ends of the area would weigh without bound. The cap is the one that spatstat uses.
    static constexpr double greatestWeight = 100;

    /// For simulated patterns of `simulatedPoints`, a very detailed boundary is coarsened.
    StudyEdges(const Region& area, double reach, EdgeCorrection correction, const Progress& progress = {},
               std::size_t simulatedPoints = 0);

    double translationWeight(Point shift) const { return 1 / std::max(overlap->share(shift), 1 / greatestWeight); }

    EdgeCorrection correction;
    std::optional<BoundaryIndex> boundary;
    /// In its place.
    std::optional<CoarseCircles> coarse;
    std::optional<SelfOverlap> overlap;
};

/// The isotropic correction about one place of the study area after another. Each thread needs its own.
class IsotropicWeights {
public:
    IsotropicWeights(const StudyEdges& edges, double reach) : mEdges(edges), mReach(reach) {}

    /// Sets a weight for the circle through each of the neighbours.
    void weigh(Point centre, const GatheredPoints& neighbours, std::vector<double>& weights);

private:
    const StudyEdges& mEdges;
    double mReach;
    BoundaryView mView;
    CircleWeights mCircles;
    CoarseCircles::Scratch mScratch;
};

/// The other places within reach of one centre after another, each with the weight that makes up for the edges. The
/// border correction has no such weights. Each thread needs its own.
class WeightedNeighbours {
public:
    WeightedNeighbours(const StudyEdges& edges, const PointGrid& grid)
        : mEdges(edges), mGrid(grid), mIsotropic(edges, grid.reach()) {}

    /// With their indices in the grid.
    const GatheredPoints& find(std::size_t centre);
    /// Of those last found.
    std::span<const double> weights() const { return mWeights; }

private:
    const StudyEdges& mEdges;
    const PointGrid& mGrid;
    GatheredPoints mNear;
    IsotropicWeights mIsotropic;
    std::vector<double> mWeights;
};

} // namespace clusterscope
