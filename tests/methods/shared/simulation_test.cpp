#include "methods/shared/simulation/simulation.h"

#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

TEST(Random, GivesThePublishedPhiloxValueForKeyAndCounterZero) {
    EXPECT_EQ(Random(0, 0)(), 0x16554d9eca36314cULL);
}

TEST(Random, DrawsEveryWholeNumberEquallyOften) {
    Random random(3);
    std::array<int, 7> counts{};
    for (int i = 0; i < 70000; ++i)
        ++counts.at(random.below(7));
    EXPECT_THAT(counts, testing::Each(withinBinomialError(70000, 1.0 / 7)));
}

TEST(Simulation, DoesNotDependOnTheThreads) {
    const auto run = [] { return simulate({.count = 500}, {}, [](Random& random) { return random.normal(); }); };
    std::vector<double> alone;
    withThreads(1, [&] { alone = run(); });
    EXPECT_EQ(run(), alone);
    EXPECT_NE(alone[0], alone[1]);
}

TEST(Simulation, CountsTiesAsExtreme) {
    const std::vector<double> simulated{1, 2, 3 - 1e-10, 4};
    EXPECT_DOUBLE_EQ(monteCarloP(3, simulated), 3.0 / 5);
    EXPECT_DOUBLE_EQ(monteCarloP(3, simulated, Tail::Lower), 4.0 / 5);
    EXPECT_DOUBLE_EQ(monteCarloP(9, simulated, Tail::Both), 2.0 / 5);
    EXPECT_TRUE(std::isnan(monteCarloP(3, {})));
}

TEST(Simulation, StopsWhenCancelled) {
    std::atomic<int> done = 0;
    withThreads(1, [&] {
        EXPECT_THROW(simulate({.count = 1000}, cancelledAt(0.5), [&](Random&) { return ++done; }), Cancelled);
    });
    EXPECT_NEAR(done, 500, 3);
}

} // namespace
} // namespace clusterscope::test
