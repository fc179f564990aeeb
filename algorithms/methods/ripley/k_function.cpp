#include "methods/ripley/k_function.h"

#include "methods/shared/pair_sums/rough_circle_weights.h"

#include <utility>

namespace clusterscope {

/// Adds the pairs of one centre after another to the step at which they begin to count.
///
/// Every pair is first counted without a correction, which needs only one visit for both its directions. The isotropic
/// and border corrections then add the difference for the centres near the edge, the only ones where there is any.
class KFunction::Adder {
public:
    /// `sums` is two rows, each with a spare place after the last step: pairs, and centres lost to the border.
    Adder(const KFunction& function, const PointGrid& grid, const StepSearch& search, std::span<double> sums)
        : mSteps(function.mSteps), mEdges(function.mEdges), mIsRough(function.mIsRough), mGrid(grid), mSearch(search),
          mPairs(sums.first(sums.size() / 2)), mLostCentres(sums.last(sums.size() / 2)), mTally(mPairs.size()) {}

    void add(std::size_t i) {
        if (mEdges.overlap || mGrid.counts())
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
    void find(std::span<const PointGrid::Run> runs, std::size_t i, std::size_t firstStep = 0) {
        mNear.size = 0;
        mSearch.append(runs, mGrid.point(i), firstStep, mNear);
    }

    void findOthersAround(std::size_t i) {
        find(mGrid.around(i), i);
        const auto own = std::ranges::find(mNear.indices, static_cast<std::int32_t>(i)) - mNear.indices.begin();
        --mNear.size;
        mNear.indices[own] = mNear.indices[mNear.size];
        mNear.steps[own] = mNear.steps[mNear.size];
    }

    /// Pairs that weigh alike need not be told apart, so those of many centres are tallied in one long loop.
    void queuePlainPairs(std::size_t i) {
        mSearch.append(mGrid.after(i), mGrid.point(i), 0, mQueue);
        if (mQueue.size >= 1024)
            tallyQueue();
    }

    void tallyQueue() {
        std::uint64_t* tally = mTally.data();
        for (const std::int32_t step : std::span(mQueue.steps).first(mQueue.size))
            ++tally[step];
        mQueue.size = 0;
    }

    void addWeightedPairs(std::size_t i) {
        find(mGrid.after(i), i);
        if (!mEdges.overlap)
            return addToSteps(2 * mGrid.count(i), [](std::size_t) { return 1.0; });
        addToSteps(2 * mGrid.count(i), [&](std::size_t j) {
            const bool isInReach = std::cmp_less(mNear.steps[j], mSteps.count());
            return isInReach ? mEdges.translationWeight(mGrid.point(mNear.indices[j]) - mGrid.point(i)) : 0;
        });
    }

    /// Each neighbour adds `own` times its count times its factor.
    template <typename FactorOf>
    void addToSteps(double own, const FactorOf& factorOf) {
        double* pairs = mPairs.data();
        const double* counts = mGrid.counts();
        const std::int32_t* indices = mNear.indices.data();
        const std::int32_t* steps = mNear.steps.data();
        for (std::size_t j = 0; j < mNear.size; ++j)
            pairs[steps[j]] += (counts ? own * counts[indices[j]] : own) * factorOf(j);
    }

    void sortByStep() {
        std::vector<std::uint64_t> keys(mNear.size);
        for (std::size_t j = 0; j < keys.size(); ++j)
            keys[j] = static_cast<std::uint64_t>(mNear.steps[j]) << 32 | static_cast<std::uint64_t>(mNear.indices[j]);
        std::ranges::sort(keys);
        for (std::size_t j = 0; j < keys.size(); ++j) {
            mNear.steps[j] = static_cast<std::int32_t>(keys[j] >> 32);
            mNear.indices[j] = static_cast<std::int32_t>(keys[j]);
        }
    }

    const GatheredPoints& measure(std::size_t i) {
        mRadii.squaredDistances.resize(mNear.steps.size());
        mRadii.size = mNear.size;
        const Point centre = mGrid.point(i);
        // Two at a time, which the compiler makes one vector. The padding holds an index too.
        for (std::size_t j = 0; j < mNear.size; j += 2) {
            const double first = squaredDistance(mGrid.point(mNear.indices[j]), centre);
            const double second = squaredDistance(mGrid.point(mNear.indices[j + 1]), centre);
            mRadii.squaredDistances[j] = first;
            mRadii.squaredDistances[j + 1] = second;
        }
        return mRadii;
    }

    void addIsotropicExcess(std::size_t i) {
        find(mGrid.around(i), i, mSteps.stepOf(mView.clearance));
        if (mView.edges.size() > 24)
            sortByStep();
        else if (mIsRough)
            return addExcess(i, mRoughCircles.of(mNear, mView, mSteps, StudyEdges::greatestWeight).data());
        addExcess(i, mCircles.of(measure(i), mView, mGrid.reach(), StudyEdges::greatestWeight).data());
    }

    void addCoarseExcess(std::size_t i) {
        findOthersAround(i);
        mEdges.coarse.value().weigh(mGrid.point(i), measure(i), StudyEdges::greatestWeight, mScratch, mWeights);
        addExcess(i, mWeights.data());
    }

    template <typename Number>
    void addExcess(std::size_t i, const Number* weight) {
        addToSteps(mGrid.count(i), [weight](std::size_t j) { return weight[j] - 1; });
    }

    void removeBorderPairs(std::size_t i) {
        const std::size_t lostAt = mSteps.stepsWithin(mView.clearance);
        const double own = mGrid.count(i);
        mLostCentres[lostAt] += own;
        mPairs[lostAt] -= own * (own - 1);
        findOthersAround(i);
        for (std::size_t j = 0; j < mNear.size; ++j)
            mPairs[std::max<std::size_t>(mNear.steps[j], lostAt)] -= own * mGrid.count(mNear.indices[j]);
    }

    const DistanceSteps& mSteps;
    const StudyEdges& mEdges;
    bool mIsRough;
    const PointGrid& mGrid;
    const StepSearch& mSearch;
    std::span<double> mPairs;
    std::span<double> mLostCentres;
    std::vector<std::uint64_t> mTally;
    SteppedPoints mNear;
    SteppedPoints mQueue;
    GatheredPoints mRadii;
    BoundaryView mView;
    CircleWeights mCircles;
    RoughCircleWeights mRoughCircles;
    CoarseCircles::Scratch mScratch;
    std::vector<double> mWeights;
};

std::vector<double> KFunction::of(const PointGrid& grid, std::size_t count, const SumPlan& plan) const {
    const std::size_t row = mSteps.count() + 1;
    const StepSearch search(grid, mSteps);
    const std::vector<double> sums =
        plan.sum(grid.size(), 2 * row, [&](std::size_t begin, std::size_t end, std::span<double> part) {
            Adder adder(*this, grid, search, part);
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
