#include "methods/shared/simulation/envelope.h"

#include "tests/support/checks.h"

#include <algorithm>

namespace clusterscope::test {
namespace {

/// Each curve's p-value, straight from the definition.
std::vector<double> plainRankLengthP(const CurveSet& curves) {
    const auto count = static_cast<double>(curves.count());
    std::vector<std::vector<double>> ranks(curves.count());
    for (std::size_t row = 0; row < curves.count(); ++row) {
        for (std::size_t place = 0; place < curves.length(); ++place) {
            double rank = 0.5;
            for (std::size_t other = 0; other < curves.count(); ++other)
                rank += curves[other][place] == curves[row][place] ? 0.5 : curves[other][place] < curves[row][place];
            ranks[row].push_back(std::min(rank, count + 1 - rank));
        }
        std::ranges::sort(ranks[row]);
    }
    std::vector<double> p(ranks.size());
    for (std::size_t row = 0; row < ranks.size(); ++row)
        p[row] =
            static_cast<double>(std::ranges::count_if(ranks, [&](auto& other) { return other <= ranks[row]; })) / count;
    return p;
}

std::vector<double> tiedWalk(Random& random) {
    std::vector<double> curve(6);
    for (std::size_t place = 1; place < curve.size(); ++place)
        curve[place] = curve[place - 1] + random.below(4);
    return curve;
}

TEST(GlobalEnvelope, EqualsTheDefinitionOnCurvesWithTies) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Random random(seed, 1000);
        const CurveSet curves(tiedWalk(random), {.count = 59, .seed = seed}, {}, tiedWalk);
        const Envelope envelope = testCurves(curves, 0.1, 0.1);
        const std::vector<double> p = plainRankLengthP(curves);
        EXPECT_DOUBLE_EQ(envelope.pValue, p[0]);
        for (std::size_t place = 0; place < curves.length(); ++place) {
            std::vector<double> accepted;
            for (std::size_t row = 0; row < curves.count(); ++row)
                if (p[row] > 0.1)
                    accepted.push_back(curves[row][place]);
            EXPECT_EQ(envelope.global.lower[place], std::ranges::min(accepted));
            EXPECT_EQ(envelope.global.upper[place], std::ranges::max(accepted));
        }
    }
}

TEST(GlobalEnvelope, PointwiseBoundsAreOrderStatisticsOfTheSimulations) {
    const CurveSet curves(std::vector{50.0}, {.count = 199}, {}, [](Random& r) { return std::vector{r.normal()}; });
    std::vector<double> sorted;
    for (std::size_t row = 1; row < curves.count(); ++row)
        sorted.push_back(curves[row][0]);
    std::ranges::sort(sorted);
    const Envelope envelope = testCurves(curves, 0.05, 0.05);
    EXPECT_EQ(envelope.pointwise.lower[0], sorted[4]);
    EXPECT_EQ(envelope.pointwise.upper[0], sorted[194]);
    EXPECT_NEAR(envelope.mean[0], 0, 0.25);
    EXPECT_NEAR(envelope.deviation[0], 1, 0.2);
    EXPECT_EQ(envelope.global.departure(0, 50), Departure::Above);
    EXPECT_EQ(testCurves(curves, 0.05, 1e-4).pointwise.upper[0], sorted.back());
}

TEST(GlobalEnvelope, EqualCurvesAreNeverSignificant) {
    const CurveSet curves(std::vector{1.0, 2.0}, {.count = 99}, {}, [](Random& random) {
        return std::vector{1 + 1e-12 * random.uniform(), 2.0};
    });
    EXPECT_EQ(testCurves(curves, 0.05, 0.05).pValue, 1);
}

TEST(GlobalEnvelope, AnUndefinedPlaceTakesNoPart) {
    const auto draw = [](Random& random) { return std::vector{random.uniform(), random.below(9) == 0 ? NAN : 0.0}; };
    const CurveSet curves(std::vector{0.5, 100.0}, {.count = 99}, {}, draw);
    const Envelope envelope = testCurves(curves, 0.05, 0.05);
    EXPECT_EQ(envelope.pValue, testCurves(curves.firstPlaces(1), 0.05, 0.05).pValue);
    EXPECT_TRUE(std::isnan(envelope.global.upper[1]));
}

TEST(GlobalEnvelope, BonferroniBoundsOfThePaperNeed7199Simulations) {
    EXPECT_EQ(simulationsToResolve(0.05 / 180), 7199);
}

TEST(GlobalEnvelope, RefusesMoreValuesThanFitInMemory) {
    EXPECT_THAT([] { CurveSet::checkSize(10'000, {.count = 100'000}); }, refuses("at most 40000 simulations"));
}

} // namespace
} // namespace clusterscope::test
