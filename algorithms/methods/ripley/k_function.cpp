#include "methods/ripley/k_function.h"

#include "methods/shared/pair_sums/steps_simd.h"

namespace clusterscope {

/// Adds the pairs of one centre after another to the step at which they begin to count.
///
/// Every pair is first counted without a correction, which needs only one visit for both its directions. The isotropic
/// and border corrections then add the difference for the centres near the edge, the only ones where there is any.
class KFunction::Adder {
public:
    /// `sums` is two rows, each with a spare place after the last step: pairs, and centres lost to the border.
    Adder(const KFunction& function, const PointGrid& grid, std::span<double> sums)
        : mFunction(function), mEdges(function.mEdges), mGrid(grid), mPairs(sums.first(sums.size() / 2)),
          mLostCentres(sums.last(sums.size() / 2)),
          mTally(mPairs.size()), mNear{.withIndices = function.mEdges.overlap.has_value(),
                                       .withCounts = grid.counts() != nullptr} {}

    void add(std::size_t i) {
        if (mNear.withIndices || mNear.withCounts)
            addWeightedPairs(i);
        else
            queuePlainPairs(i);
        if (mEdges.coarse)
            addCoarseExcess(i);
        if (!mEdges.boundary)
            return;
        mEdges.boundary->look(mGrid.point(i), mView);
        if (mView.edges.empty())
            return;
        if (mEdges.correction == EdgeCorrection::Isotropic)
            addIsotropicExcess(i);
        else
            removeBorderPairs(i);
    }

    void finish() {
        tallyQueue();
        for (std::size_t step = 0; step < mTally.size(); ++step)
            mPairs[step] += 2 * static_cast<double>(mTally[step]);
    }

private:
    void gather(std::span<const PointGrid::Run> runs, std::size_t i, double beyond) {
        mNear.size = 0;
        gatherPoints(mGrid, runs, mGrid.point(i), beyond, mNear);
    }
    std::span<const std::int32_t> steps(const GatheredPoints& points) {
        return stepsOf(points, mFunction.mSteps, mSteps);
    }
    double countOfNeighbour(std::size_t j) const { return mNear.withCounts ? mNear.counts[j] : 1; }

    /// Pairs that weigh alike need not be told apart, so those of many centres are tallied in one long loop.
    void queuePlainPairs(std::size_t i) {
        gatherPoints(mGrid, mGrid.after(i), mGrid.point(i), 0, mQueue);
        if (mQueue.size >= 1024)
            tallyQueue();
    }

    void tallyQueue() {
        std::uint64_t* tally = mTally.data();
        for (const std::int32_t step : steps(mQueue))
            ++tally[step];
        mQueue.size = 0;
    }

    void addWeightedPairs(std::size_t i) {
        gather(mGrid.after(i), i, 0);
        const std::span<const std::int32_t> step = steps(mNear);
        const double own = 2 * mGrid.count(i);
        if (!mNear.withIndices)
            return addToSteps(step, [own, counts = mNear.counts.data()](std::size_t j) { return own * counts[j]; });
        addToSteps(step, [&](std::size_t j) {
            return own * countOfNeighbour(j) * mEdges.translationWeight(mGrid.point(mNear.indices[j]) - mGrid.point(i));
        });
    }

    template <typename WeightOf>
    void addToSteps(std::span<const std::int32_t> step, const WeightOf& weightOf) {
        double* pairs = mPairs.data();
        for (std::size_t j = 0; j < step.size(); ++j)
            pairs[step[j]] += weightOf(j);
    }

    void sortByDistance() {
        const auto squares = std::span(mNear.squaredDistances).first(mNear.size);
        if (mNear.withCounts) {
            std::vector<std::pair<double, double>> both(mNear.size);
            for (std::size_t j = 0; j < both.size(); ++j)
                both[j] = {squares[j], mNear.counts[j]};
            std::ranges::sort(both);
            std::ranges::transform(both, mNear.counts.begin(), [](const auto& pair) { return pair.second; });
        }
        std::ranges::sort(squares);
    }

    void addIsotropicExcess(std::size_t i) {
        gather(mGrid.around(i), i, mView.clearance);
        if (mView.edges.size() > 24)
            sortByDistance();
        addExcess(i, mCircles.of(mNear, mView, mGrid.reach(), StudyEdges::greatestWeight).data());
    }

    void addCoarseExcess(std::size_t i) {
        gather(mGrid.around(i), i, 0);
        mEdges.coarse.value().weigh(mGrid.point(i), mNear, StudyEdges::greatestWeight, mScratch, mWeights);
        addExcess(i, mWeights.data());
    }

    void addExcess(std::size_t i, const double* weight) {
        const double own = mGrid.count(i);
        const double* counts = mNear.withCounts ? mNear.counts.data() : nullptr;
        addToSteps(steps(mNear), [=](std::size_t j) { return (counts ? own * counts[j] : 1) * (weight[j] - 1); });
    }

    void removeBorderPairs(std::size_t i) {
        const std::size_t lostAt = mFunction.mSteps.stepsWithin(mView.clearance);
        const double own = mGrid.count(i);
        mLostCentres[lostAt] += own;
        mPairs[lostAt] -= own * (own - 1);
        gather(mGrid.around(i), i, 0);
        const std::span<const std::int32_t> step = steps(mNear);
        for (std::size_t j = 0; j < step.size(); ++j)
            mPairs[std::max<std::size_t>(step[j], lostAt)] -= own * countOfNeighbour(j);
    }

    const KFunction& mFunction;
    const StudyEdges& mEdges;
    const PointGrid& mGrid;
    std::span<double> mPairs;
    std::span<double> mLostCentres;
    std::vector<std::uint64_t> mTally;
    GatheredPoints mNear;
    GatheredPoints mQueue;
    std::vector<std::int32_t> mSteps;
    BoundaryView mView;
    CircleWeights mCircles;
    CoarseCircles::Scratch mScratch;
    std::vector<double> mWeights;
};

std::vector<double> KFunction::of(const PointGrid& grid, std::size_t count, const SumPlan& plan) const {
    const std::size_t row = mSteps.count() + 1;
    const std::vector<double> sums =
        plan.sum(grid.size(), 2 * row, [&](std::size_t begin, std::size_t end, std::span<double> part) {
            Adder adder(*this, grid, part);
            for (std::size_t i = begin; i < end; ++i) {
                plan.checkAt(i);
                adder.add(i);
            }
            adder.finish();
        });

    const auto n = static_cast<double>(count);
    double pairs = grid.coincidentPairs();
    double centres = mEdges.correction == EdgeCorrection::Border ? n : grid.allPairs() / n;
    std::vector<double> k(mSteps.count());
    for (std::size_t step = 0; step < k.size(); ++step) {
        pairs += sums[step];
        centres -= sums[row + step];
        k[step] = centres > 0 ? mArea * pairs / (n * centres) : std::numeric_limits<double>::quiet_NaN();
    }
    return k;
}

} // namespace clusterscope
