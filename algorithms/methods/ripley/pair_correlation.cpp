#include "methods/ripley/pair_correlation.h"

#include <numbers>

namespace clusterscope {

PairCorrelation::PairCorrelation(const Region& area, const DistanceSteps& steps, std::size_t count,
                                 EdgeCorrection correction, const Progress& progress, bool areSimulated)
    : mArea(area.area()), mHalfWidth(0.15 * std::sqrt(mArea / static_cast<double>(count))),
      mDistances(steps.distances()), mEdges(area, reach(), correction, progress, areSimulated ? count : 0) {}

std::vector<double> PairCorrelation::of(const PointGrid& grid, const SumPlan& plan) const {
    const double stepsPerUnit = 1 / mDistances.front();
    const double perWidth = 1 / mHalfWidth;
    const auto addCentres = [&](std::size_t begin, std::size_t end, std::span<double> sums) {
        WeightedNeighbours neighbours(mEdges, grid);
        for (std::size_t i = begin; i < end; ++i) {
            plan.checkAt(i);
            const GatheredPoints& near = neighbours.find(i);
            for (std::size_t j = 0; j < near.size; ++j) {
                const double apart = std::sqrt(near.squaredDistances[j]);
                const double weight = grid.count(i) * grid.count(near.indices[j]) * neighbours.weights()[j];
                for (auto step = static_cast<std::uint32_t>(std::max(apart - mHalfWidth, 0.0) * stepsPerUnit);
                     step < sums.size() && mDistances[step] < apart + mHalfWidth; ++step) {
                    const double u = (mDistances[step] - apart) * perWidth;
                    sums[step] += weight * std::max(1 - u * u, 0.0);
                }
            }
        }
    };
    std::vector<double> g = plan.sum(grid.size(), mDistances.size(), addCentres);
    for (std::size_t step = 0; step < g.size(); ++step) {
        const double r = mDistances[step];
        g[step] = r < mHalfWidth ? std::numeric_limits<double>::quiet_NaN()
                                 : mArea / grid.allPairs() * 0.75 * perWidth * g[step] / (2 * std::numbers::pi * r);
    }
    return g;
}

} // namespace clusterscope
