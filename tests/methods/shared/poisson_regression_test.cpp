#include "methods/shared/control/errors.h"
#include "methods/shared/regression/poisson_regression.h"
#include "methods/shared/simulation/random.h"
#include "tests/support/public_data.h"

#include <gmock/gmock.h>

#include <cmath>

namespace clusterscope::test {
namespace {

using PublishedRegression = PublicData;

TEST_F(PublishedRegression, LipCancerOnOutdoorWorkIsRsGlm) {
    const Dataset scotland = readDataset(dataPath("scotland_lip.gpkg"));
    Design design(2);
    for (const double share : scotland.numbers.at("AFF"))
        design.addRow({{0, 1}, {1, share}});
    std::vector<double> offsets = scotland.numbers.at("expected");
    for (double& offset : offsets)
        offset = std::log(offset);
    const PoissonFit fit = fitPoisson(design, {.counts = scotland.numbers.at("cases"), .offsets = offsets});
    ASSERT_EQ(fit.status, PoissonFit::Status::Converged);
    EXPECT_NEAR(fit.coefficients[0], -0.542268157, 1e-6);
    EXPECT_NEAR(fit.coefficients[1], 7.373219089, 1e-6);
    EXPECT_NEAR(fit.standardError(1), 0.595571858, 1e-6);
    EXPECT_NEAR(fit.fitted[0], 2.648303202, 1e-6);
}

TEST(PoissonRegression, SolvesTheScoreEquationsAndTakesWeightsAsRepeatedRows) {
    Random random(3);
    Design weighted(3);
    Design repeated(3);
    std::vector<double> counts;
    std::vector<double> weights;
    std::vector<double> repeatedCounts;
    for (int row = 0; row < 80; ++row) {
        const double year = 2000 + random.below(20);
        const std::vector<Design::Term> terms{{0, 1}, {1, year}, {2, random.normal()}};
        weighted.addRow(terms);
        counts.push_back(static_cast<double>(random.poisson(std::exp(0.1 * (year - 2000) + terms[2].value))));
        weights.push_back(random.below(3));
        for (int copy = 0; copy < weights.back(); ++copy) {
            repeated.addRow(terms);
            repeatedCounts.push_back(counts.back());
        }
    }
    const PoissonFit fit = fitPoisson(weighted, {.counts = counts, .weights = weights});
    const PoissonFit plain = fitPoisson(repeated, {.counts = repeatedCounts});
    ASSERT_EQ(fit.status, PoissonFit::Status::Converged);
    EXPECT_THAT(fit.coefficients, testing::Pointwise(testing::DoubleNear(1e-7), plain.coefficients));
    EXPECT_NEAR(fit.standardError(2), plain.standardError(2), 1e-9);
    double leverage = 0;
    double score = 0;
    for (std::size_t row = 0; row < counts.size(); ++row) {
        leverage += fit.leverages[row];
        score += weights[row] * weighted.row(row)[2].value * (counts[row] - fit.fitted[row]);
    }
    EXPECT_NEAR(leverage, 3, 1e-6);
    EXPECT_NEAR(score, 0, 1e-5);
}

TEST(PoissonRegression, NamesACovariateThatIsCollinearOrHasNoFiniteEffect) {
    const std::vector<std::string> names{"the intercept", "rural", "other"};
    const std::vector<double> counts{3, 5, 2, 7, 0, 0};
    const auto errorWith = [&](const std::vector<double>& other) -> std::string {
        Design design(3);
        for (std::size_t row = 0; row < counts.size(); ++row)
            design.addRow({{0, 1}, {1, static_cast<double>(row % 2)}, {2, other[row]}});
        try {
            requireConverged(fitPoisson(design, {.counts = counts}), names);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    };
    EXPECT_THAT(errorWith({1, 0, 1, 0, 1, 0}), testing::StartsWith("other is constant, or follows"));
    EXPECT_THAT(errorWith({0, 0, 0, 0, 1, 1}), testing::StartsWith("other has no finite effect"));
    EXPECT_EQ(errorWith({0, 0, 1, 0, 1, 1}), "");
    EXPECT_THROW(requireConverged({}, names), InputError);
}

} // namespace
} // namespace clusterscope::test
