#include "methods/rates/rates.h"

#include "methods/shared/counts/standardisation.h"
#include "methods/shared/simulation/random.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <boost/random/gamma_distribution.hpp>

namespace clusterscope::test {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;
using testing::IsNan;

std::size_t positionOf(const std::vector<std::string>& names, const std::string& name) {
    return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
}

using RatesReference = PublicData;

TEST_F(RatesReference, NorthCarolinaInfantDeaths) {
    Dataset data = readDataset(dataPath("nc_sids.gpkg"));
    const StratifiedCounts births{data.numbers["BIR74"]};
    const auto expected = expectedCases(births, internalRates({data.numbers["SID74"]}, births));
    const DiseaseRates rates = estimateRates(data.numbers["SID74"], expected);
    EXPECT_NEAR(rates.prior->alpha, 6.0653, 5e-5);
    EXPECT_NEAR(rates.prior->beta, 6.3720, 5e-5);
    const AreaRate anson = rates.areas.at(positionOf(data.texts["NAME"], "Anson"));
    EXPECT_NEAR(anson.smr.value, 4.7264, 5e-5);
    EXPECT_NEAR(anson.ebsmr.value, 2.3132, 5e-5);
    // From R: poisson.test, and qgamma and pgamma with the prior that glm.nb fits.
    EXPECT_NEAR(anson.smr.lower, 2.6453, 5e-5);
    EXPECT_NEAR(anson.smr.upper, 7.7955, 5e-5);
    EXPECT_NEAR(anson.ebsmr.lower, 1.438676332, 1e-8);
    EXPECT_NEAR(anson.ebsmr.upper, 3.392154978, 1e-8);
    EXPECT_NEAR(rates.areas.at(positionOf(data.texts["NAME"], "Ashe")).exceedance, 0.3298, 5e-5);
}

TEST_F(RatesReference, ScottishLipCancer) {
    Dataset data = readDataset(dataPath("scotland_lip.gpkg"));
    const DiseaseRates rates = estimateRates(data.numbers["cases"], data.numbers["expected"]);
    EXPECT_NEAR(rates.prior->alpha, 1.3217, 5e-5);
    EXPECT_NEAR(rates.prior->beta, 1.8795, 5e-5);
    EXPECT_NEAR(rates.areas.at(positionOf(data.texts["county"], "skye-lochalsh")).ebsmr.value, 3.9974, 5e-5);
}

TEST(Standardisation, AppliesEachStratumsRateToItsPeople) {
    const StratifiedCounts cases{{1, 3}, {10, 20}, {0, 0}};
    const StratifiedCounts population{{300, 100}, {100, 200}, {0, 0}};
    EXPECT_THAT(internalRates(cases, population), ElementsAre(0.01, 0.1, 0));
    EXPECT_THAT(expectedCases(population, internalRates(cases, population)), ElementsAre(DoubleEq(13), DoubleEq(21)));
    EXPECT_THAT(totalOverStrata(cases), ElementsAre(11, 23));
}

TEST(Standardisation, ACellWithAMissingCountLendsNothingToTheRates) {
    const StratifiedCounts population{{100, 100, NAN}, {10, 10, 10}};
    const auto rates = internalRates({{1, 50, 9}, {2, NAN, 9}}, population);
    EXPECT_THAT(rates, ElementsAre(0.01, 0.2));
    EXPECT_THAT(expectedCases(population, rates), ElementsAre(3, 3, IsNan()));
}

TEST(Rates, IntervalsCoverTheTrueRisk) {
    constexpr int areas = 4000;
    Random random(3);
    std::vector<double> risks;
    std::vector<double> cases;
    std::vector<double> expected;
    for (int area = 0; area < areas; ++area) {
        risks.push_back(boost::random::gamma_distribution<>(5, 0.2)(random));
        expected.push_back(random.uniform(0.5, 40));
        cases.push_back(random.poisson(risks.back() * expected.back()));
    }
    const DiseaseRates rates = estimateRates(cases, expected);
    EXPECT_NEAR(rates.prior->beta, 5, 0.5);
    int exactMisses = 0;
    int credibleMisses = 0;
    for (int area = 0; area < areas; ++area) {
        const auto misses = [&](const RiskEstimate& any) { return risks[area] < any.lower || risks[area] > any.upper; };
        exactMisses += misses(rates.areas[area].smr) ? 1 : 0;
        credibleMisses += misses(rates.areas[area].ebsmr) ? 1 : 0;
    }
    EXPECT_THAT(credibleMisses, withinBinomialError(areas));
    EXPECT_THAT(exactMisses, testing::AllOf(testing::Le(0.05 * areas), testing::Ge(0.02 * areas)));
}

TEST(Rates, WithoutOverdispersionEveryAreaHasTheOverallRatio) {
    const DiseaseRates rates = estimateRates(std::vector<double>{21, 39, 0}, std::vector<double>{10, 20, 0});
    EXPECT_FALSE(rates.prior);
    EXPECT_EQ(rates.areas[0].smr.value, 2.1);
    EXPECT_EQ(rates.areas[0].ebsmr.value, 2);
    EXPECT_EQ(rates.areas[1].ebsmr.upper, rates.overall.upper);
    EXPECT_THAT(rates.areas[2].smr.value, IsNan());
    EXPECT_THAT(rates.areas[2].ebsmr.value, IsNan());
}

TEST(Rates, HandlesNoCasesAndCountsBeyond32Bits) {
    const RiskEstimate none = estimateRates(std::vector<double>{0}, std::vector<double>{2}).areas[0].smr;
    EXPECT_EQ(none.lower, 0);
    EXPECT_NEAR(none.upper, 1.844439727, 1e-9);
    const AreaRate huge = estimateRates(std::vector<double>{5e9, 1, 7e9}, std::vector<double>{5e9, 1e3, 6e9}).areas[0];
    EXPECT_NEAR(huge.smr.lower, 0.999972282113, 1e-11);
    EXPECT_NEAR(huge.exceedance, 0.5, 1e-4);
    EXPECT_THAT([] { estimateRates(std::vector<double>{0}, std::vector<double>{0}); }, refuses("No area expects"));
}

} // namespace
} // namespace clusterscope::test
