#include "methods/rates/rates.h"

#include "methods/shared/simulation/random.h"
#include "tests/support/public_data.h"

#include <cmath>
#include <numeric>

namespace clusterscope::test {
namespace {

struct Observed {
    std::vector<double> cases;
    std::vector<double> expected;
};

double sumOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

double plainLogLikelihood(const Observed& data, long double alpha, long double beta) {
    long double sum = 0;
    for (std::size_t area = 0; area < data.cases.size(); ++area)
        sum += std::lgamma(beta + data.cases[area]) - std::lgamma(beta) + beta * std::log(alpha) -
               (beta + data.cases[area]) * std::log(alpha + data.expected[area]);
    return static_cast<double>(sum);
}

double poissonLogLikelihood(const Observed& data) {
    return sumOf(data.cases) * (std::log(sumOf(data.cases) / sumOf(data.expected)) - 1);
}

/// Areas whose sizes span four orders of magnitude, with log-normal risks.
Observed drawnAreas(Random& random, std::size_t areas, double spread) {
    Observed data;
    for (std::size_t area = 0; area < areas; ++area) {
        data.expected.push_back(std::pow(10, random.uniform(-1, 3)));
        data.cases.push_back(random.poisson(data.expected.back() * std::exp(spread * random.normal())));
    }
    return data;
}

TEST(GammaPrior, NoPointOfAGridIsMoreLikelyThanTheFit) {
    int withoutFit = 0;
    for (int trial = 0; trial < 60; ++trial) {
        Random random(1, trial);
        Observed data = drawnAreas(random, 3 + random.below(12), 0.3 * (trial % 3));
        if (trial % 4 == 0)
            data.cases.front() += 1.0 / 3;
        const auto prior = fitGammaPrior(data.cases, data.expected);
        withoutFit += prior ? 0 : 1;
        const double best = prior ? plainLogLikelihood(data, prior->alpha, prior->beta) : poissonLogLikelihood(data);
        for (int power = -10; power <= 40; ++power) {
            const double beta = std::pow(1.4, power);
            for (int step = -15; step <= 15; ++step)
                ASSERT_LE(plainLogLikelihood(data, beta * std::pow(1.03, step), beta), best + 1e-7) << trial;
        }
    }
    EXPECT_GT(withoutFit, 5);
    EXPECT_LT(withoutFit, 40);
}

TEST(GammaPrior, SolvesBothLikelihoodEquations) {
    for (const double spread : {0.02, 0.3, 2.0}) {
        Random random(2);
        const Observed data = drawnAreas(random, 500, spread);
        const GammaPrior prior = fitGammaPrior(data.cases, data.expected).value();
        long double rise = 0;
        long double logs = 0;
        double posteriorMeans = 0;
        for (std::size_t area = 0; area < data.cases.size(); ++area) {
            for (int count = 0; count < data.cases[area]; ++count)
                rise += 1.0L / (prior.beta + count);
            logs += std::log1p(data.expected[area] / prior.alpha);
            posteriorMeans += prior.posteriorMean(data.cases[area], data.expected[area]);
        }
        EXPECT_NEAR(static_cast<double>(rise / logs), 1, 1e-11);
        EXPECT_NEAR(posteriorMeans / 500, prior.mean(), 1e-11);
    }
}

TEST(GammaPrior, OneLargeAreaDoesNotHideTheVariationOfSmallOnes) {
    const std::vector<double> cases{100000, 0, 30, 1, 25, 0, 2, 40, 0};
    const std::vector<double> expected{100000, 10, 10, 10, 10, 10, 10, 10, 10};
    EXPECT_LT(fitGammaPrior(cases, expected).value().beta, 1);
}

TEST(GammaPrior, HasNoFiniteFitWithoutOverdispersion) {
    const std::vector<double> expected{10, 20, 30};
    EXPECT_FALSE(fitGammaPrior(std::vector<double>{11, 19, 30}, expected));
    for (const auto estimator : {PriorEstimator::MaximumLikelihood, PriorEstimator::Moments}) {
        EXPECT_FALSE(fitGammaPrior(std::vector<double>{1, 2, 3}, expected, estimator));
        EXPECT_FALSE(fitGammaPrior(std::vector<double>{0, 0, 0}, expected, estimator));
        EXPECT_FALSE(fitGammaPrior(std::vector<double>{5, 0}, std::vector<double>{2, 0}, estimator));
        EXPECT_FALSE(fitGammaPrior({}, {}, estimator));
    }
}

TEST(GammaPrior, FitsAllCasesInOneAreaAndHugeCounts) {
    std::vector<double> cases(1000, 0);
    cases[7] = 6e9;
    const GammaPrior prior = fitGammaPrior(cases, std::vector<double>(1000, 6e6)).value();
    EXPECT_NEAR(prior.mean(), 1, 1e-9);
    EXPECT_LT(prior.beta, 1e-3);
}

TEST(GammaPrior, MomentsMatchMeanAndSampleVariance) {
    const std::vector<double> cases{1, 4, 0, 30};
    const GammaPrior prior = fitGammaPrior(cases, std::vector<double>{1, 2, 0, 10}, PriorEstimator::Moments).value();
    EXPECT_DOUBLE_EQ(prior.alpha, 2);
    EXPECT_DOUBLE_EQ(prior.beta, 4);
}

} // namespace
} // namespace clusterscope::test
