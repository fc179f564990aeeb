#include "methods/shared/counts/area_counts.h"
#include "methods/shared/regression/covariates.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using CovariatesOnPublicData = PublicData;

// The figures are those of R's glm.
TEST_F(CovariatesOnPublicData, LipCancerAndOutdoorWork) {
    const Dataset map = readDataset(dataPath("scotland_lip.gpkg"));
    const CovariateFit fit = fitCovariates(map.numbers.at("cases"), map.numbers.at("expected"),
                                           std::array{Covariate{"AFF", map.numbers.at("AFF")}});
    EXPECT_NEAR(fit.intercept, -0.542268157, 1e-6);
    EXPECT_NEAR(fit.effects[0].coefficient, 7.373219089, 1e-6);
    EXPECT_NEAR(fit.effects[0].standardError, 0.595571858, 1e-6);
    EXPECT_NEAR(fit.expected[0], 2.648303202, 1e-6);
}

TEST_F(CovariatesOnPublicData, LeukaemiaOwnershipAndAge) {
    const Dataset map = readDataset(dataPath("ny_leukaemia.gpkg"));
    const CovariateFit fit = fitCovariates(
        map.numbers.at("observed"), map.numbers.at("POP8"),
        std::array{Covariate{"owners", map.numbers.at("PCTOWNHOME")}, Covariate{"old", map.numbers.at("PCTAGE65P")}});
    EXPECT_NEAR(fit.effects[0].coefficient, -0.464980748, 1e-6);
    EXPECT_NEAR(fit.effects[1].coefficient, 3.966369487, 1e-6);
    EXPECT_NEAR(fit.expected[0], 2.253040003, 1e-6);
}

const std::vector<double> casesOfEight{3, 5, 4, 12, 9, 15, 0, 6};
const std::vector<double> expectedOfEight{4, 4, 4, 5, 5, 6, 0, 2};
const Covariate landUse{"land", {0, 0, 0, 1, 1, 1, std::nan(""), 1}, {"farms", "towns", "woods"}};

TEST(Covariates, ACategoryGetsItsOwnRatioAgainstTheLargest) {
    const CovariateFit fit = fitCovariates(casesOfEight, expectedOfEight, std::array{landUse});
    ASSERT_EQ(fit.effects.size(), 1);
    EXPECT_EQ(fit.effects[0].reference, 1);
    EXPECT_NEAR(std::exp(fit.effects[0].coefficient), 18.0 / 42, 1e-9);
    EXPECT_NEAR(fit.effects[0].standardError, std::sqrt(1.0 / 12 + 1.0 / 42), 1e-4);
    EXPECT_EQ(fit.expected[6], 0);
    EXPECT_NEAR(totalOf(fit.expected), totalOf(casesOfEight), 1e-6);
}

TEST(Covariates, TheUnitAndTheOriginOfANumberDoNotMatter) {
    Covariate income{"income", {1, 2, 4, 5, 3, 9, 0, 7}};
    const CovariateFit plain = fitCovariates(casesOfEight, expectedOfEight, std::array{income});
    for (double& value : income.values)
        value = 1e12 + 1e5 * value;
    const CovariateFit shifted = fitCovariates(casesOfEight, expectedOfEight, std::array{income});
    EXPECT_THAT(shifted.expected, testing::Pointwise(testing::DoubleNear(1e-6), plain.expected));
    EXPECT_NEAR(1e5 * shifted.effects[0].coefficient, plain.effects[0].coefficient, 1e-6);
}

TEST(Covariates, ThoseThatCannotBeFittedAreNamed) {
    const auto fitting = [](const std::vector<Covariate>& covariates, const std::vector<double>& cases = casesOfEight) {
        return [=] { fitCovariates(cases, expectedOfEight, covariates); };
    };
    EXPECT_THAT(fitting({{"flat", {2, 2, 2, 2, 2, 2, 7, 2}}}), refuses("flat is the same in every area"));
    EXPECT_THAT(fitting({landUse, {"urban", {5, 5, 5, 8, 8, 8, 0, 8}}}), refuses("urban is constant, or follows"));
    EXPECT_THAT(fitting({landUse}, {0, 0, 0, 4, 5, 6, 0, 2}), refuses("land = farms has no finite effect"));
    EXPECT_THAT(fitting({{"name", {0, 1, 2, 3, 4, 0, 0, 0}, {"a", "b", "c", "d", "e"}}}), refuses("too many"));
    EXPECT_THAT(fitting({landUse}, std::vector<double>(8)), refuses("no cases"));
}

} // namespace
} // namespace clusterscope::test
