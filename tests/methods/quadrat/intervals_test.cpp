#include "methods/quadrat/quadrat.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

namespace clusterscope::test {
namespace {

TEST(Intervals, ExpectCasesByTheirLengths) {
    const QuadratTest test = testIntervals({10, 20, 10}, std::array{2.0, 2.0, 1.0}, noSimulations);
    EXPECT_THAT(test.expected, testing::ElementsAre(16, 16, 8));
    EXPECT_DOUBLE_EQ(test.chiSquare, 36.0 / 16 + 16.0 / 16 + 4.0 / 8);
    EXPECT_NEAR(test.pClustered, std::exp(-test.chiSquare / 2), 1e-12);
    EXPECT_THAT([] { testIntervals({10}, std::array{2.0}, {}); }, refuses("2 intervals"));
}

TEST(Intervals, TheTestKeepsItsLevelAndFindsAnOutbreak) {
    std::vector<double> lengths(12, 30);
    lengths.back() = 7;
    const auto alarms = [&](int maps, int planted) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            std::vector<std::int64_t> counts(lengths.size());
            for (int one = 0; one < 80; ++one)
                ++counts[one < planted ? 4 : random.below(337) / 30];
            return testIntervals(counts, lengths, {199, seed}).pValue <= 0.05;
        });
    };
    const int falseAlarms = alarms(1000, 0);
    const int found = alarms(200, 15);
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
    EXPECT_GE(found, 170);
}

TEST(NegativeBinomial, ItsTestKeepsItsLevelAndRejectsTwoKindsOfCell) {
    const auto alarms = [](int maps, const std::function<double(Random&)>& meanOf) {
        return countMaps(maps, [&](Random& random, std::uint64_t) {
            std::vector<std::int64_t> counts(400);
            std::ranges::generate(counts, [&] { return random.poisson(meanOf(random)); });
            return fitNegativeBinomial(counts).frequencies.pValue <= 0.05;
        });
    };
    const int falseAlarms = alarms(1000, [](Random& random) { return -3 * std::log(1 - random.uniform()); });
    const int found = alarms(200, [](Random& random) { return random.below(2) == 0 ? 0.5 : 6; });
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
    EXPECT_GE(found, 190);
    EXPECT_TRUE(std::isnan(fitNegativeBinomial(std::vector<std::int64_t>(50, 3)).k));
}

using NegativeBinomialOnPublicData = PublicData;

TEST_F(NegativeBinomialOnPublicData, GivesTheDispersionOfThetaMlInR) {
    const Region area = publicRegion("bei_area");
    const NegativeBinomialFit fit = fitNegativeBinomial(QuadratGrid::withCellSize(area, 50).count(publicPoints("bei")));
    EXPECT_NEAR(fit.k, 0.7287623423, 1e-7);
    double expected = 0;
    for (const FrequencyTest::Class& each : fit.frequencies.classes) {
        EXPECT_GE(each.expected, 5);
        expected += each.expected;
    }
    EXPECT_NEAR(expected, 200, 1e-9);
}

} // namespace
} // namespace clusterscope::test
