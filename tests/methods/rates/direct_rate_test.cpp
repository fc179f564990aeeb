#include "methods/rates/rates.h"
#include "tests/support/checks.h"
#include "tests/support/uneven_country.h"

namespace clusterscope::test {
namespace {

constexpr std::array births{327.0, 30666.0, 123419.0, 149919.0, 104088.0, 34392.0};
constexpr std::array standard{63986.6, 186263.6, 157302.2, 97647.0, 47572.6, 12262.6};

// Down's syndrome among fifth and later births in Michigan, by the mother's age, as R's epitools standardises it.
TEST(DirectRate, GivesFayAndFeuersInterval) {
    const RiskEstimate rate = directRate(std::array{0.0, 8.0, 63.0, 112.0, 262.0, 295.0}, births, standard, 0.05);
    EXPECT_NEAR(1e5 * rate.value, 75.52900745, 1e-7);
    EXPECT_NEAR(1e5 * rate.lower, 67.70212042, 1e-7);
    EXPECT_NEAR(1e5 * rate.upper, 188.30017273, 1e-7);
}

TEST(DirectRate, ToItsOwnPopulationIsTheCrudeRate) {
    for (const double cases : {0.0, 7.0}) {
        const RiskEstimate direct =
            directRate(std::array{cases, 0.0}, std::array{300.0, 900.0}, std::array{1.0, 3.0}, 0.05);
        const RiskEstimate crude = crudeRate(cases, 1200, 0.05);
        EXPECT_NEAR(direct.lower, crude.lower, 1e-12);
        EXPECT_NEAR(direct.upper, crude.upper, 1e-12);
    }
    EXPECT_TRUE(std::isnan(directRate(std::array{1.0, 1.0}, std::array{0.0, 9.0}, std::array{1.0, 1.0}, 0.05).value));
}

TEST(DirectRate, ItsIntervalHoldsTheTrueRate) {
    const int missed = countMaps(2000, [](Random& random, std::uint64_t) {
        std::vector<double> cases(births.size());
        std::ranges::transform(births, cases.begin(), [&](double people) { return random.poisson(0.01 * people); });
        const RiskEstimate rate = directRate(cases, births, standard, 0.05);
        return rate.lower > 0.01 || rate.upper < 0.01;
    });
    EXPECT_THAT(missed, testing::AllOf(testing::Gt(0), testing::Le(100)));
}

} // namespace
} // namespace clusterscope::test
