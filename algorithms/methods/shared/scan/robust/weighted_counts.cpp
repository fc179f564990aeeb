#include "methods/shared/scan/robust/weighted_counts.h"

namespace clusterscope {

WeightedCounts::WeightedCounts(std::vector<double> expected, const Dispersion& dispersion, std::size_t areas)
    : mExpected(std::move(expected)), mDispersion(dispersion), mChance(dispersion), mAreas(areas) {
    for (const double mean : mExpected) {
        mWeights.push_back(1 / dispersion.inflation(mean));
        mWeightedExpected.push_back(countsPerCase * mean * mWeights.back());
    }
    mTotal = std::ceil(totalOf(mWeightedExpected));
    mCasesOfPeriod = sumOverAreas(mExpected, areas);
}

WeightedCounts::WeightedCounts(const std::vector<double>& expected, const Dispersion& dispersion, NeighbourPairs pairs,
                               std::vector<double> people)
    : WeightedCounts(expected, dispersion, expected.size()) {
    mPairs = std::move(pairs);
    mPeople = std::move(people);
    mCaseShare = mPeople.empty() ? 0 : totalOf(mExpected) / totalOf(mPeople);
    calibrate([&](Random& random) {
        return Dispersion{mPairs.value().riskVariance(drawRiskyAreas(random), mCaseShare, dispersion.riskVariance)};
    });
}

WeightedCounts::WeightedCounts(std::vector<double> fitted, const Dispersion& dispersion, std::size_t areas,
                               std::size_t strata)
    : WeightedCounts(std::move(fitted), dispersion, areas) {
    calibrate([&](Random& random) {
        const std::vector<double> cases = drawOverTime(random);
        return dispersionOverTime(cases, mExpected, areas, strata);
    });
}

void WeightedCounts::calibrate(const std::function<Dispersion(Random&)>& estimate) {
    constexpr double mostPersistence = 0.97;
    const std::size_t trials = std::clamp<std::size_t>(10'000 / mExpected.size(), 2, 30);
    Dispersion drawn = mDispersion;
    for (int round = 0; round < 2 && drawn.riskVariance > 0; ++round) {
        double variance = 0;
        double persistence = 0;
        for (std::size_t trial = 0; trial < trials; ++trial) {
            Random random(0, trial);
            const Dispersion found = estimate(random);
            variance += found.riskVariance / static_cast<double>(trials);
            persistence += found.persistence / static_cast<double>(trials);
        }
        drawn.riskVariance = std::clamp(drawn.riskVariance * mDispersion.riskVariance / (variance + 1e-300),
                                        mDispersion.riskVariance, 2 * mDispersion.riskVariance);
        drawn.persistence = std::clamp(drawn.persistence + std::min(mDispersion.persistence - persistence, 0.1),
                                       mDispersion.persistence, mostPersistence);
        mChance = UnevenCounts(drawn);
    }
}

template <typename Count>
void WeightedCounts::weighInto(std::span<double> cases, std::span<Count> weighted) const {
    std::ranges::transform(cases, mWeights, cases.begin(), std::multiplies());
    const double sum = totalOf(cases);
    const double scale = sum > 0 ? mTotal / sum : 0;
    double upTo = 0.5;
    std::int64_t given = 0;
    for (std::size_t cell = 0; cell < cases.size(); ++cell) {
        upTo += cases[cell] * scale;
        const auto whole = static_cast<std::int64_t>(upTo);
        weighted[cell] = static_cast<Count>(whole - std::exchange(given, whole));
    }
}

std::vector<double> WeightedCounts::weigh(std::vector<double> cases) const {
    weighInto<double>(cases, cases);
    return cases;
}

void WeightedCounts::draw(Random& random, std::span<std::int32_t> cases) const {
    std::vector<double> drawn = mPairs ? drawAreas(random) : drawOverTime(random);
    weighInto(drawn, cases);
}

std::vector<double> WeightedCounts::drawRiskyAreas(Random& random) const {
    std::vector<double> cases = mExpected;
    if (mPeople.empty()) {
        mChance.draw(cases, random);
    } else {
        mChance.applyRisks(cases, random);
        for (std::size_t area = 0; area < mAreas; ++area)
            if (mPeople[area] > 0)
                cases[area] =
                    static_cast<double>(random.binomial(std::llround(mPeople[area]), cases[area] / mPeople[area]));
        const double scale = totalOf(mExpected) / std::max(totalOf(cases), 1.0);
        for (double& count : cases)
            count *= scale;
    }
    return cases;
}

std::vector<double> WeightedCounts::drawAreas(Random& random) const {
    std::vector<double> cases = drawRiskyAreas(random);
    // The weights are the data's. Stretching each residual instead gives what the replicate's own would.
    const Dispersion own{mPairs.value().riskVariance(cases, mCaseShare, mDispersion.riskVariance)};
    for (std::size_t area = 0; area < mAreas; ++area) {
        const double expected = mExpected[area];
        const double stretch =
            std::sqrt((mDispersion.inflation(expected) - mCaseShare) / (own.inflation(expected) - mCaseShare));
        cases[area] = std::max(expected + (cases[area] - expected) * stretch, 0.0);
    }
    return cases;
}

std::vector<double> WeightedCounts::drawOverTime(Random& random) const {
    // Scaling a period with fewer cases to its total would distort them more than it steadies the period.
    constexpr double leastScaledCases = 20;
    const std::size_t periods = mCasesOfPeriod.size();
    std::vector<double> cases(mExpected.size());
    std::vector<double> course(periods);
    for (std::size_t area = 0; area < mAreas; ++area) {
        for (std::size_t period = 0; period < periods; ++period)
            course[period] = mExpected[period * mAreas + area];
        mChance.draw(course, random);
        for (std::size_t period = 0; period < periods; ++period)
            cases[period * mAreas + area] = course[period];
    }
    for (std::size_t period = 0; period < periods; ++period) {
        if (mCasesOfPeriod[period] < leastScaledCases * mDispersion.clumping)
            continue;
        const std::span counts = std::span(cases).subspan(period * mAreas, mAreas);
        const double scale = mCasesOfPeriod[period] / std::max(totalOf(counts), 1.0);
        for (double& count : counts)
            count *= scale;
    }
    return cases;
}

} // namespace clusterscope
