#include "methods/association/other_points.h"

#include <numeric>

namespace clusterscope {

EdgeWeightTable::EdgeWeightTable(const Region& area, const AreaLattice& lattice, const DistanceSteps& steps,
                                 const Progress& progress)
    : mArea(area.area()), mLattice(lattice), mSteps(steps), mExact(area, steps.reach(), EdgeCorrection::Isotropic),
      mStartOfNode(lattice.nodes().size()), mWeights((mStartOfNode.size() + 1) * (steps.count() + 1), 1) {
    GatheredPoints radii{steps.count(), std::vector<double>(steps.count() + PointGrid::padding),
                         std::vector<std::int64_t>(steps.count() + PointGrid::padding)};
    for (std::size_t step = 0; step < steps.count(); ++step) {
        const double radius = (static_cast<double>(step) + 0.5) / steps.perUnit();
        radii.squaredDistances[step] = radius * radius;
    }
    std::optional<StudyEdges> coarse;
    if (CoarseCircles::pays(area))
        coarse.emplace(area, steps.reach(), EdgeCorrection::Isotropic, progress, mStartOfNode.size());
    parallelBlocks(mStartOfNode.size(), 64, progress, [&](std::size_t begin, std::size_t end) {
        IsotropicWeights isotropic(coarse ? *coarse : mExact, steps.reach());
        std::vector<double> weights;
        for (std::size_t node = begin; node < end; ++node) {
            isotropic.weigh(lattice.nodes()[node], radii, weights);
            if (std::ranges::all_of(weights, [](double weight) { return weight == 1; }))
                continue;
            mStartOfNode[node] = static_cast<std::uint32_t>((node + 1) * (steps.count() + 1));
            std::ranges::transform(weights, &mWeights[mStartOfNode[node]],
                                   [](double weight) { return static_cast<float>(weight); });
        }
    });
}

OtherPoints::OtherPoints(std::span<const Point> points, const EdgeWeightTable& weights)
    : mWeights(weights), mAreaPerPoint(weights.area() / static_cast<double>(points.size())),
      mGrid(PointGrid::ofSimulated(points, weights.steps().reach())), mSearch(mGrid, weights.steps()), mIndex(points) {}

void OtherPoints::addRises(std::span<const Point> places, std::span<double> rises, const Progress& progress) const {
    std::vector<double> pairs(rises.size());
    SteppedPoints near;
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (i % 64 == 63)
            progress.check();
        const float* weights = mWeights.near(places[i]);
        near.size = 0;
        mSearch.append(mGrid.around(places[i]), places[i], 0, near);
        double* sums = pairs.data();
        for (const std::int32_t step : std::span(near.steps).first(near.size))
            sums[step] += weights[step];
    }
    for (std::size_t step = 0; step < pairs.size(); ++step)
        rises[step] += mAreaPerPoint * pairs[step];
}

std::vector<double> OtherPoints::exactCurve(std::span<const Point> pattern, const Progress& progress) const {
    const SumPlan plan = SumPlan::onAllThreads(progress);
    const auto addCentres = [&](std::size_t begin, std::size_t end, std::span<double> pairs) {
        IsotropicWeights isotropic(mWeights.exact(), mGrid.reach());
        SteppedPoints near;
        GatheredPoints radii;
        std::vector<double> weights;
        for (std::size_t i = begin; i < end; ++i) {
            plan.checkAt(i);
            near.size = 0;
            mSearch.append(mGrid.around(pattern[i]), pattern[i], 0, near);
            radii.size = near.size;
            radii.squaredDistances.resize(near.size + PointGrid::padding);
            for (std::size_t j = 0; j < near.size; ++j)
                radii.squaredDistances[j] = squaredDistance(mGrid.point(near.indices[j]), pattern[i]);
            isotropic.weigh(pattern[i], radii, weights);
            for (std::size_t j = 0; j < near.size; ++j)
                pairs[near.steps[j]] += weights[j];
        }
    };
    std::vector<double> k = plan.sum(pattern.size(), mWeights.steps().count() + 1, addCentres);
    k.pop_back();
    std::partial_sum(k.begin(), k.end(), k.begin());
    for (double& value : k)
        value *= mAreaPerPoint / static_cast<double>(pattern.size());
    return k;
}

std::vector<double> OtherPoints::distancesFrom(std::span<const Point> places, const Progress& progress) const {
    std::vector<double> distances(places.size());
    parallelBlocks(places.size(), 1024, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<PointIndex::Match> matches;
        for (std::size_t i = begin; i < end; ++i) {
            mIndex.nearest(places[i], 1, matches);
            distances[i] = std::sqrt(matches.front().squaredDistance);
        }
    });
    return distances;
}

} // namespace clusterscope
