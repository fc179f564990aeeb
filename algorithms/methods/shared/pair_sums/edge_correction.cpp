#include "methods/shared/pair_sums/edge_correction.h"

namespace clusterscope {

StudyEdges::StudyEdges(const Region& area, double reach, EdgeCorrection correction, const Progress& progress,
                       std::size_t simulatedPoints)
    : correction(correction) {
    if (correction == EdgeCorrection::Translation)
        overlap.emplace(area, reach, progress);
    else if (correction == EdgeCorrection::Isotropic && simulatedPoints > 0 && CoarseCircles::pays(area))
        coarse.emplace(area, reach, simulatedPoints);
    else if (correction != EdgeCorrection::None)
        boundary.emplace(area, reach);
}

void IsotropicWeights::weigh(Point centre, const GatheredPoints& neighbours, std::vector<double>& weights) {
    weights.assign(neighbours.size, 1);
    if (mEdges.coarse)
        return mEdges.coarse->weigh(centre, neighbours, StudyEdges::greatestWeight, mScratch, weights);
    mEdges.boundary.value().look(centre, mView);
    if (!mView.edges.empty())
        std::ranges::copy(mCircles.of(neighbours, mView, mReach, StudyEdges::greatestWeight), weights.begin());
}

const GatheredPoints& WeightedNeighbours::find(std::size_t centre) {
    const Point place = mGrid.point(centre);
    gatherPoints(mGrid, centre, mNear);
    if (mEdges.correction == EdgeCorrection::Isotropic) {
        mIsotropic.weigh(place, mNear, mWeights);
        return mNear;
    }
    mWeights.assign(mNear.size, 1);
    if (mEdges.overlap)
        for (std::size_t j = 0; j < mNear.size; ++j)
            mWeights[j] = mEdges.translationWeight(mGrid.point(mNear.indices[j]) - place);
    return mNear;
}

} // namespace clusterscope
