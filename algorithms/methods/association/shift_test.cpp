#include "methods/association/shift_test.h"

#include <numeric>

namespace clusterscope {

ShiftTest::ShiftTest(const OtherFeatures& features, const Region& area, const AreaLattice& lattice, std::size_t steps,
                     const Simulation& simulation, const Progress& progress)
    : mOthers(features), mLattice(lattice), mSteps(steps), mSimulation(simulation) {
    if (area.isBox() || simulation.count == 0)
        return;
    const std::span<const Point> nodes = lattice.nodes();
    mSumsBefore.resize((nodes.size() + 1) * steps);
    parallelBlocks(nodes.size(), 64, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t node = begin; node < end; ++node)
            std::ranges::copy(curveOf(nodes.subspan(node, 1), progress), &mSumsBefore[(node + 1) * steps]);
    });
    for (std::size_t at = steps; at < mSumsBefore.size(); ++at)
        mSumsBefore[at] += mSumsBefore[at - steps];
    mMeanOfArea = meanOver(lattice.overlapAfter({}));
}

std::vector<double> ShiftTest::curveOf(std::span<const Point> points, const Progress& progress) const {
    std::vector<double> curve(mSteps + 1);
    mOthers.addRises(points, curve, progress);
    curve.pop_back();
    std::partial_sum(curve.begin(), curve.end(), curve.begin());
    for (double& value : curve)
        value /= static_cast<double>(points.size());
    return curve;
}

std::vector<double> ShiftTest::meanOver(std::span<const AreaLattice::Run> runs) const {
    std::vector<double> mean(mSteps);
    double nodes = 0;
    for (const auto [begin, end] : runs) {
        nodes += end - begin;
        for (std::size_t step = 0; step < mSteps; ++step)
            mean[step] += mSumsBefore[end * mSteps + step] - mSumsBefore[begin * mSteps + step];
    }
    for (double& value : mean)
        value /= nodes;
    return mean;
}

void ShiftTest::correctVariance(std::span<double> curve, Point shift, double shareKept) const {
    const std::vector<AreaLattice::Run> overlap = mLattice.overlapAfter(shift);
    const std::vector<double> local = overlap.empty() ? mMeanOfArea : meanOver(overlap);
    const double shrinkage = std::sqrt(shareKept);
    const double ceiling = mOthers.ceiling();
    // A departure towards a bound is shrunk on the logarithm of the way that is left, so a curve at its bound stays
    // there. Otherwise data without a close pair would be lower than all the shifts that have none either.
    const auto left = [&](double ofCurve, double ofOverlap, double ofArea) {
        return ofArea * std::pow(ofCurve / ofOverlap, shrinkage);
    };
    for (std::size_t step = 0; step < mSteps; ++step) {
        double& value = curve[step];
        const double whole = mMeanOfArea[step];
        if (value <= 0 || value >= ceiling)
            continue;
        if (value < local[step])
            value = left(value, local[step], whole);
        else if (std::isfinite(ceiling))
            value = ceiling - left(ceiling - value, ceiling - local[step], ceiling - whole);
        else
            value = whole + (value - local[step]) * shrinkage;
    }
}

Envelope ShiftTest::test(const ShiftedPattern& pattern, std::span<const double> observed,
                         const Progress& progress) const {
    const std::vector<double> judged = curveOf(pattern.points(), progress);
    const auto count = static_cast<std::size_t>(mSimulation.count);
    std::vector<double> values = judged;
    values.resize((count + 1) * mSteps);
    parallelFor(count, progress.part(0, 0.9), [&](std::size_t replicate) {
        const std::vector<Point> moved = pattern.shifted(replicate);
        std::vector<double> curve = curveOf(moved, progress);
        if (!mSumsBefore.empty())
            correctVariance(curve, pattern.shift(replicate),
                            static_cast<double>(moved.size()) / static_cast<double>(pattern.points().size()));
        std::ranges::copy(curve, &values[(replicate + 1) * mSteps]);
    });
    Envelope envelope =
        testCurves({mSteps, std::move(values)}, mSimulation.alpha, mSimulation.alpha, progress.part(0.9, 1));
    // The data were judged as the shifts were. Scaled alike, the exact curve leaves the bounds just where that one
    // does.
    for (std::size_t step = 0; step < mSteps; ++step) {
        if (judged[step] == 0)
            continue;
        for (std::vector<double>* curve : {&envelope.mean, &envelope.deviation, &envelope.pointwise.lower,
                                           &envelope.pointwise.upper, &envelope.global.lower, &envelope.global.upper})
            (*curve)[step] = (*curve)[step] / judged[step] * observed[step];
    }
    return envelope;
}

} // namespace clusterscope
