#include "methods/shared/scan/models/fixed_total_sampler.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

/// Sets `probabilities` in proportion to a distribution in which k + 1 is nextOverThis(k) times as likely as k, leaving
/// out what is under 1e-12 of the likeliest. Returns the count that the first probability belongs to.
template <typename Ratio>
std::int32_t probabilitiesAround(double mean, const Ratio& nextOverThis, std::vector<double>& probabilities) {
    constexpr double negligible = 1e-12;
    auto least = static_cast<std::int32_t>(mean);
    double probability = 1;
    while (least > 0 && probability > negligible)
        probability /= nextOverThis(--least);
    probabilities.clear();
    for (std::int32_t count = least; count <= mean || probability > negligible; ++count) {
        probabilities.push_back(probability);
        probability *= nextOverThis(count);
    }
    return least;
}

} // namespace

double drawHypergeometric(double all, double marked, double taken, Random& random) {
    // Turned round so that the count can be zero.
    if (2 * marked > all)
        return taken - drawHypergeometric(all, all - marked, taken, random);
    if (2 * taken > all)
        return marked - drawHypergeometric(all, marked, all - taken, random);
    if (marked == 0 || taken == 0)
        return 0;
    const auto nextOverThis = [&](double count) {
        return (marked - count) * (taken - count) / ((count + 1) * (all - marked - taken + count + 1));
    };
    std::vector<double> upTo;
    const std::int32_t least = probabilitiesAround(marked * taken / all, nextOverThis, upTo);
    std::partial_sum(upTo.begin(), upTo.end(), upTo.begin());
    return least + static_cast<double>(std::ranges::lower_bound(upTo, random.uniform() * upTo.back()) - upTo.begin());
}

FixedTotalSampler::FixedTotalSampler(std::span<const double> weights, double total, Replacement replacement,
                                     const Progress& progress, double share)
    : mDrawsPeople(replacement == Replacement::Without), mWeights(weights.begin(), weights.end()),
      mToDraw(static_cast<std::int64_t>(total)) {
    if (mToDraw == 0)
        return;
    const double weight = totalOf(mWeights);
    mDrawsControls = mDrawsPeople && 2 * static_cast<double>(mToDraw) > weight;
    if (mDrawsControls)
        mToDraw = static_cast<std::int64_t>(weight) - mToDraw;
    mAnyCell = mTables.add(mWeights);
    const auto toDraw = static_cast<double>(mToDraw);
    // The tables of very many cells do not fit in the cache, and a look-up then costs as much as placing several cases.
    const double casesForTables = mWeights.size() > 30'000 ? 3 : 1;
    if (toDraw < 16 + casesForTables * static_cast<double>(mWeights.size()))
        return;

    // Two standard deviations under the total: the independent counts overshoot it once in about 40 attempts.
    mRate = (toDraw - 2 * std::sqrt(toDraw)) / weight;
    constexpr double largestTabledMean = 1000;
    const auto mostSlots = static_cast<std::size_t>(8e6 * share);
    std::vector<double> probabilities;
    mCellDraws.resize(mWeights.size());
    for (std::size_t cell = 0; cell < mWeights.size() && mTables.size() < mostSlots; ++cell) {
        progress.step(cell, mWeights.size());
        const double mean = mWeights[cell] * mRate;
        if (mean > largestTabledMean)
            continue;
        const auto nextOverThis = [&](double count) {
            return (mDrawsPeople ? (mWeights[cell] - count) * mRate / (1 - mRate) : mean) / (count + 1);
        };
        mCellDraws[cell].least = probabilitiesAround(mean, nextOverThis, probabilities);
        mCellDraws[cell].table = mTables.add(probabilities);
    }
}

void FixedTotalSampler::draw(Random& random, std::span<std::int32_t> cases) const {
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

std::int64_t FixedTotalSampler::drawIndependently(Random& random, std::span<std::int32_t> counts) const {
    std::int64_t total = 0;
    for (std::size_t cell = 0; cell < counts.size(); ++cell) {
        const CellDraw& how = mCellDraws[cell];
        if (how.table.size > 0)
            counts[cell] = how.least + static_cast<std::int32_t>(mTables.draw(how.table, random));
        else if (mDrawsPeople)
            counts[cell] = static_cast<std::int32_t>(random.binomial(static_cast<std::int64_t>(mWeights[cell]), mRate));
        else
            counts[cell] = static_cast<std::int32_t>(random.poisson(mWeights[cell] * mRate));
        total += counts[cell];
    }
    return total;
}

void FixedTotalSampler::placeSingly(std::int64_t missing, Random& random, std::span<std::int32_t> counts) const {
    while (missing > 0) {
        const std::uint32_t cell = mTables.draw(mAnyCell, random);
        // Nobody is drawn twice.
        if (mDrawsPeople && random.uniform() * mWeights[cell] < counts[cell])
            continue;
        ++counts[cell];
        --missing;
    }
}

} // namespace clusterscope
