#include "methods/shared/scan/models/null_model.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

/// Rounds the running total, so that the total is the rounded total and a zero stays zero.
std::vector<double> roundKeepingTotal(std::vector<double> values) {
    double exact = 0;
    double rounded = 0;
    for (double& value : values) {
        exact += value;
        value = std::round(exact) - rounded;
        rounded += value;
    }
    return values;
}

AreaCounts wholeCounts(AreaCounts counts, ScanModel model) {
    const std::vector<double> given = std::exchange(counts.cases, roundKeepingTotal(counts.cases));
    if (model == ScanModel::Bernoulli) {
        std::vector<double>& people = counts.population;
        std::ranges::transform(people, given, people.begin(), std::minus());
        std::ranges::transform(roundKeepingTotal(people), counts.cases, people.begin(), std::plus());
    }
    return counts;
}

/// Sets `chances` in proportion to a distribution in which k + 1 is nextOverThis(k) times as likely as k, leaving out
/// what is under 1e-12 of the likeliest. Returns the count that the first chance belongs to.
template <typename Ratio>
std::int32_t chancesAround(double mean, const Ratio& nextOverThis, std::vector<double>& chances) {
    constexpr double negligible = 1e-12;
    auto least = static_cast<std::int32_t>(mean);
    double chance = 1;
    while (least > 0 && chance > negligible)
        chance /= nextOverThis(--least);
    chances.clear();
    for (std::int32_t count = least; count <= mean || chance > negligible; ++count) {
        chances.push_back(chance);
        chance *= nextOverThis(count);
    }
    return least;
}

} // namespace

NullModel::NullModel(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases,
                     const Progress& progress)
    : mModel(settings.model), mWhole(wholeCounts(counts, mModel)),
      mBaseline(scanBaseline(mWhole, settings, leastHighCases)),
      mToDraw(static_cast<std::int64_t>(mBaseline.likelihood.totalCases())) {
    if (settings.simulation.count == 0)
        return;
    if (mModel == ScanModel::Permutation)
        prepareShuffle(settings.simulation);
    else if (mToDraw > 0)
        prepareCellDraws(progress);
}

void NullModel::prepareCellDraws(const Progress& progress) {
    const bool isBernoulli = mModel == ScanModel::Bernoulli;
    mWeights = isBernoulli ? mWhole.population : mBaseline.expected;
    const double weight = std::accumulate(mWeights.begin(), mWeights.end(), 0.0);
    mDrawsControls = isBernoulli && 2 * static_cast<double>(mToDraw) > weight;
    if (mDrawsControls)
        mToDraw = static_cast<std::int64_t>(weight) - mToDraw;
    mAnyCell = mTables.add(mWeights);
    const auto toDraw = static_cast<double>(mToDraw);
    if (toDraw < 16 + static_cast<double>(mWeights.size()))
        return;

    // Two standard deviations under the total: the independent counts overshoot it once in about 40 attempts.
    mRate = (toDraw - 2 * std::sqrt(toDraw)) / weight;
    constexpr double largestTabledMean = 1000;
    constexpr std::size_t mostSlots = 8'000'000;
    std::vector<double> chances;
    mCellDraws.resize(mWeights.size());
    for (std::size_t cell = 0; cell < mWeights.size() && mTables.size() < mostSlots; ++cell) {
        progress.step(cell, mWeights.size());
        const double mean = mWeights[cell] * mRate;
        if (mean > largestTabledMean)
            continue;
        const auto nextOverThis = [&](double count) {
            return (isBernoulli ? (mWeights[cell] - count) * mRate / (1 - mRate) : mean) / (count + 1);
        };
        mCellDraws[cell].least = chancesAround(mean, nextOverThis, chances);
        mCellDraws[cell].table = mTables.add(chances);
    }
}

void NullModel::prepareShuffle(const Simulation& simulation) {
    // Moving one case costs about as much as judging a window in 200 replicates.
    const double mostMoves = limits::windowEvaluations / 200;
    if (mToDraw > limits::simulatedPoints)
        refuse("The permutation model shuffles at most ", limits::simulatedPoints, " cases, and there are ", mToDraw,
               ". Choose a shorter study period, or give a population for the Poisson model.");
    if (static_cast<double>(mToDraw) * simulation.count > mostMoves)
        refuse("Shuffling ", mToDraw, " cases ", simulation.count, " times would take hours. Use at most ",
               std::floor(mostMoves / static_cast<double>(mToDraw)), " simulations.");
    for (std::size_t period = 0; period < mWhole.periods; ++period) {
        for (std::uint32_t area = 0; area < mWhole.areas; ++area)
            mCaseAreas.insert(mCaseAreas.end(), static_cast<std::size_t>(mWhole.cases[mWhole.cell(area, period)]),
                              area);
        mPeriodEnds.push_back(mCaseAreas.size());
    }
}

void NullModel::draw(Random& random, std::span<std::int32_t> cases) const {
    if (mModel == ScanModel::Permutation)
        return shufflePeriods(random, cases);
    std::int64_t drawn = 0;
    if (mCellDraws.empty()) {
        std::ranges::fill(cases, 0);
    } else {
        do
            drawn = drawIndependently(random, cases);
        while (drawn > mToDraw);
    }
    placeSingly(mToDraw - drawn, random, cases);
    if (mDrawsControls)
        for (std::size_t cell = 0; cell < cases.size(); ++cell)
            cases[cell] = static_cast<std::int32_t>(mWeights[cell] - cases[cell]);
}

std::int64_t NullModel::drawIndependently(Random& random, std::span<std::int32_t> counts) const {
    std::int64_t total = 0;
    for (std::size_t cell = 0; cell < counts.size(); ++cell) {
        const CellDraw& how = mCellDraws[cell];
        if (how.table.size > 0)
            counts[cell] = how.least + static_cast<std::int32_t>(mTables.draw(how.table, random));
        else if (mModel == ScanModel::Bernoulli)
            counts[cell] = static_cast<std::int32_t>(random.binomial(static_cast<std::int64_t>(mWeights[cell]), mRate));
        else
            counts[cell] = static_cast<std::int32_t>(random.poisson(mWeights[cell] * mRate));
        total += counts[cell];
    }
    return total;
}

void NullModel::placeSingly(std::int64_t missing, Random& random, std::span<std::int32_t> counts) const {
    while (missing > 0) {
        const std::uint32_t cell = mTables.draw(mAnyCell, random);
        // Nobody is drawn twice.
        if (mModel == ScanModel::Bernoulli && random.uniform() * mWeights[cell] < counts[cell])
            continue;
        ++counts[cell];
        --missing;
    }
}

void NullModel::shufflePeriods(Random& random, std::span<std::int32_t> cases) const {
    std::vector<std::uint32_t> areas = mCaseAreas;
    random.shuffle(std::span(areas));
    std::ranges::fill(cases, 0);
    std::size_t next = 0;
    for (std::size_t period = 0; period < mPeriodEnds.size(); ++period)
        for (; next < mPeriodEnds[period]; ++next)
            ++cases[mWhole.cell(areas[next], period)];
}

} // namespace clusterscope
