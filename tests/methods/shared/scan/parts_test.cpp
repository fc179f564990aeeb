#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/replicates/null_model.h"
#include "methods/shared/scan/replicates/safe_counts.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"

#include <numeric>

namespace clusterscope::test {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

TEST(SafeCounts, NeverHideAWindowAboveTheirLevelAndAreNearlyTight) {
    Random random(2);
    for (const auto& [cases, controls] :
         {std::pair{7.0, unlimited}, {3000.0, unlimited}, {60.0, 140.0}, {900.0, 50.0}}) {
        const ScanBaseline baseline{{0.01}, {}, 0, {cases, controls, ScanDirection::Both, 0}};
        const SafeCounts safe(baseline.likelihood, baseline.expected);
        for (int trial = 0; trial < 3000; ++trial) {
            const double share = std::pow(random.uniform(), 4);
            const double people = std::ceil(share * (cases + controls));
            const double expected = std::isinf(controls) ? share * cases : people * cases / (cases + controls);
            const double ratio = random.uniform(0, 20);
            const SafeCounts::Range range = safe.at(SafeCounts::levelOf(ratio))[safe.bands().of(expected)];
            const double fewest = std::isinf(controls) ? 0 : std::max(0.0, people - controls);
            const double least = std::max(std::floor(expected) + range.least, fewest);
            const double most = std::min({std::floor(expected) + range.most, cases, people});
            if (least > most)
                continue;
            ASSERT_LE(baseline.likelihood(least, expected), ratio);
            ASSERT_LE(baseline.likelihood(most, expected), ratio);
            if (std::isinf(controls) && expected >= 0.01 && share < 0.5 && most + 2 <= cases) {
                ASSERT_GT(baseline.likelihood(most + 2, expected), 0.8 * ratio - 0.1);
            }
        }
    }
}

struct DrawnMoments {
    std::vector<double> means;
    std::vector<double> variances;
};

DrawnMoments drawnMoments(const AreaCounts& counts, ScanModel model, int replicates) {
    const NullModel null(counts, {.model = model});
    DrawnMoments moments{std::vector<double>(counts.cellCount()), std::vector<double>(counts.cellCount())};
    std::vector<std::int32_t> cases(counts.cellCount());
    Random random(3);
    for (int replicate = 0; replicate < replicates; ++replicate) {
        null.draw(random, cases);
        EXPECT_EQ(std::reduce(cases.begin(), cases.end()),
                  std::round(std::reduce(counts.cases.begin(), counts.cases.end())));
        for (std::size_t cell = 0; cell < cases.size(); ++cell) {
            moments.means[cell] += static_cast<double>(cases[cell]) / replicates;
            moments.variances[cell] += std::pow(cases[cell] - null.baseline().expected[cell], 2) / replicates;
        }
    }
    return moments;
}

TEST(NullModel, HasMultinomialAndHypergeometricMoments) {
    constexpr int replicates = 10'000;
    const std::vector<double> people{0, 10, 90, 400, 1500, 8000};
    for (const ScanModel model : {ScanModel::Poisson, ScanModel::Bernoulli}) {
        // Placed singly; from tables; beyond the tables; by drawing the controls.
        for (const double cases : {9, 300, 4000, 7500}) {
            const AreaCounts counts{6, 1, {0, 0, 0, 0, 0, cases}, people, people};
            const DrawnMoments moments = drawnMoments(counts, model, replicates);
            for (std::size_t cell = 0; cell < people.size(); ++cell) {
                const double share = people[cell] / 10'000;
                const double variance =
                    cases * share * (1 - share) * (model == ScanModel::Bernoulli ? (10'000 - cases) / 9999 : 1);
                EXPECT_NEAR(moments.means[cell], cases * share, 4 * std::sqrt(variance / replicates));
                EXPECT_NEAR(moments.variances[cell], variance,
                            4 * std::sqrt((2 * variance * variance + variance) / replicates));
            }
        }
    }
}

TEST(NullModel, RoundsFractionalCountsAndKeepsCasesWithinPeople) {
    const AreaCounts counts{4, 1, {0.4, 0.4, 0.9, 0.9}, {0.5, 0.5, 1.2, 1.8}, {1, 1, 1, 1}};
    EXPECT_THAT(drawnMoments(counts, ScanModel::Poisson, 4000).means, testing::Each(testing::DoubleNear(0.75, 0.05)));
    const NullModel null(counts, {.model = ScanModel::Bernoulli});
    std::vector<std::int32_t> cases(4);
    Random random(4);
    for (int replicate = 0; replicate < 50; ++replicate) {
        null.draw(random, cases);
        EXPECT_THAT(cases, testing::Pointwise(testing::Le(), null.people()));
    }
}

TEST(NullModel, ShufflesPeriodsKeepingBothMargins) {
    const AreaCounts counts{3, 2, {5, 0, 1, 1, 3, 2}};
    const NullModel null(counts, {.model = ScanModel::Permutation});
    std::vector<std::int32_t> cases(6);
    Random random(5);
    for (int replicate = 0; replicate < 50; ++replicate) {
        null.draw(random, cases);
        EXPECT_THAT((std::array{cases[0] + cases[3], cases[1] + cases[4], cases[0] + cases[1] + cases[2]}),
                    testing::ElementsAre(6, 3, 6));
    }
    EXPECT_THAT(drawnMoments(counts, ScanModel::Permutation, 4000).means,
                testing::Pointwise(testing::DoubleNear(0.06), {3.0, 1.5, 1.5, 3.0, 1.5, 1.5}));
}

TEST(GumbelP, RecoversTheTailOfAGumbelSample) {
    std::vector<double> maxima(9999);
    for (std::size_t index = 0; index < maxima.size(); ++index)
        maxima[index] = 6 - 1.2 * std::log(-std::log((static_cast<double>(index) + 0.5) / 9999));
    EXPECT_NEAR(gumbelP(6, maxima), 1 - std::exp(-1), 1e-3);
    EXPECT_NEAR(std::log(gumbelP(30, maxima)), -20, 0.02);
    EXPECT_GT(gumbelP(1e6, maxima), 0);
    EXPECT_TRUE(std::isnan(gumbelP(3, {})));
    EXPECT_TRUE(std::isnan(gumbelP(3, std::vector{2.0, 2.0})));
}

TEST(ScanListing, ChangesWhichClustersAreListedAndNothingElse) {
    for (const ScanKind kind : {ScanKind::Circular, ScanKind::Elliptic, ScanKind::SpaceTime, ScanKind::Flexible}) {
        SCOPED_TRACE(nameOf(kind));
        Random random(6);
        ScanMap map = squareMap(9, kind == ScanKind::SpaceTime ? 2 : 1);
        drawCases(map, random, [](std::size_t area, std::size_t) { return area % 9 < 5 ? 0.04 : 0.01; });
        const auto listed = [&](Secondaries rule, std::size_t most) {
            return scanWith(kind, map, {.maxAreas = 7, .simulation = {.count = 0}, .listing = {rule, most}}).clusters;
        };
        const std::vector<ScanCluster> ofCentres = listed(Secondaries::BestOfEachCentre, 81);
        const std::vector<ScanCluster> ofRest = listed(Secondaries::BestOfTheRest, 81);
        EXPECT_EQ(ofRest.at(0).cells, ofCentres.at(0).cells);
        EXPECT_GE(ofRest.at(1).statistic, ofCentres.at(1).statistic);
        EXPECT_GT(ofRest.size(), ofCentres.size());
        EXPECT_EQ(listed(Secondaries::BestOfTheRest, 2).size(), 2U);
    }
}

} // namespace
} // namespace clusterscope::test
