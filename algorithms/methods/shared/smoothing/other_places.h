#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/indexes/point_index.h"

namespace clusterscope {

/// How crowded each of some distinct places is by the others. Both spans must outlive it.
class OtherPlaces {
public:
    /// Weights are positive.
    OtherPlaces(std::span<const Point> places, std::span<const double> weights);

    /// For each place, the logarithm of the sum over all others of weight times exp(-d^2 / 2 sigma^2), to about 1e-7.
    /// It is finite however lonely the place, unless there is no other.
    std::vector<double> logGaussianSums(double sigma, const Progress& progress = {}) const;

private:
    double logSumByNeighbours(std::uint32_t place, double sigma, std::vector<PointIndex::Match>& near) const;

    std::span<const Point> mPlaces;
    std::span<const double> mWeights;
    PointIndex mIndex;
};

} // namespace clusterscope
