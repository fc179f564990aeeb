#include "tests/support/checks.h"
#include "tests/support/rough_coast.h"

namespace clusterscope::test {
namespace {

/// The largest relative difference in K, or in g, between a pattern as the data and as the only replicate.
double coarseError(std::span<const Point> points, const Region& area, RipleyStatistic statistic = RipleyStatistic::L) {
    const RipleyCurve curve = againstItself(points, area, statistic);
    double worst = 0;
    for (std::size_t step = 0; step < curve.k.size(); ++step) {
        const double simulated = curve.envelope.value().mean[step];
        const double r = curve.distances[step];
        const double ratio = statistic == RipleyStatistic::L ? std::pow((simulated + r) / (curve.l[step] + r), 2)
                                                             : simulated / curve.g[step];
        worst = std::fmax(worst, std::abs(ratio - 1));
    }
    return worst;
}

TEST(RipleyInACoast, SimulatesKWithinAThousandthOfTheExact) {
    for (const int islets : {0, 600}) {
        const Region coast = roughCoast(30'000, islets);
        for (const std::size_t count : {30, 200, 900}) {
            double worst = 0;
            for (std::uint64_t seed = 1; seed <= 8; ++seed) {
                Random random(seed);
                worst = std::max(worst, coarseError(coast.randomPoints(count, random), coast));
            }
            EXPECT_THAT(worst, testing::AllOf(testing::Gt(0), testing::Lt(1e-3))) << islets << " islets, " << count;
        }
    }
}

TEST(RipleyInACoast, TakesRepeatedPlacesOnItsVerticesAndThePairCorrelation) {
    const Region coast = roughCoast(30'000);
    Random random(1);
    std::vector<Point> points = coast.randomPoints(600, random);
    for (std::size_t edge = 0; edge < coast.edges().size(); edge += 1000)
        points.insert(points.end(), 2, coast.edges()[edge].from);
    EXPECT_LT(coarseError(points, coast), 1e-3);
    EXPECT_LT(coarseError(points, coast, RipleyStatistic::PairCorrelation), 1e-3);
}

} // namespace
} // namespace clusterscope::test
