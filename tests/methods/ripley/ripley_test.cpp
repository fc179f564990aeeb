#include "methods/ripley/ripley.h"

#include "methods/shared/pair_sums/pair_sums.h"
#include "tests/methods/shared/plain_ripley.h"
#include "tests/methods/shared/scenes.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <numbers>

namespace clusterscope::test {
namespace {

using enum EdgeCorrection;
using testing::Pointwise;

RipleyCurve observedK(std::span<const Point> points, const Region& area, double greatest, int steps,
                      EdgeCorrection correction) {
    return ripleyCurve(points, area, {greatest, steps, correction, {.count = 0}});
}

TEST_F(PublicData, RipleysKOfDengue2002) {
    const std::vector<Point> cases = readDataset(dataPath("dengue_2002.gpkg")).points;
    const Region area(readDataset(dataPath("dengue_area.gpkg")).polygons[0]);
    EXPECT_NEAR(observedK(cases, area, 1000, 100, None).k[49], 5104624.5, 0.05);
    EXPECT_NEAR(observedK(cases, area, 1000, 100, Isotropic).k[49], 5126178.0, 0.05);
    EXPECT_NEAR(observedK(cases, area, 1000, 100, Translation).k[49], 5258374.9, 0.05);
    EXPECT_NEAR(observedK(cases, area, 1000, 100, Border).k[49], 5258308.9, 0.05);
}

TEST_F(PublicData, RipleysKOfElmsInTheForestPlot) {
    std::vector<Point> elms = readDataset(dataPath("scbi_trees.gpkg"), "sp = 'ulru'").points;
    const Region plot(readDataset(dataPath("scbi_plot.gpkg")).polygons[0]);
    std::erase_if(elms, [&](Point elm) { return !plot.contains(elm); });
    ASSERT_EQ(elms.size(), 655);
    const RipleyCurve curve = observedK(elms, plot, 100, 10, Isotropic);
    EXPECT_NEAR(curve.k[1], 3213.36, 0.005);
    EXPECT_NEAR(curve.k[4], 14410.03, 0.005);
    // spatstat 3.0 gives 42019.343 once the plot is moved to the origin. In UTM coordinates its rounding gives
    // 42018.95.
    EXPECT_NEAR(curve.k[9], 42019.343, 0.0005);
    EXPECT_NEAR(plainK(elms, plot, std::array{100.0}, Isotropic)[0], 42019.343, 0.0005);
}

class EachCorrection : public testing::TestWithParam<EdgeCorrection> {};
INSTANTIATE_TEST_SUITE_P(Ripley, EachCorrection, testing::Values(Isotropic, Translation, Border, None));

TEST_P(EachCorrection, EqualsThePlainVersion) {
    const bool byGeos = GetParam() == Translation;
    for (const Region& area : {Region(Box{0, 0, 1000, 700}), lakeAndIsland(), coast(byGeos ? 40 : 300)}) {
        const std::vector<Point> awkward = awkwardPattern(area, byGeos ? 40 : 250, 5);
        Random random(2);
        for (const std::vector<Point>& points : {awkward, area.randomPoints(byGeos ? 40 : 250, random)}) {
            const RipleyCurve curve = observedK(points, area, 260, 13, GetParam());
            const double tolerance = byGeos && !area.isBox() ? 1e-3 : 1e-7;
            EXPECT_THAT(curve.k,
                        Pointwise(WithinRelative(tolerance), plainK(points, area, curve.distances, GetParam())));
        }
    }
}

TEST_P(EachCorrection, SimulatedPatternsAreMeasuredLikeObservedOnes) {
    const Region area = lakeAndIsland();
    const Simulation one{.count = 1, .seed = 8};
    Random random = one.stream(0);
    const RipleyCurve curve = ripleyCurve(awkwardPattern(area, 400, 1), area, {90, 9, GetParam(), one});
    const std::vector<Point> drawn = area.randomPoints(awkwardPattern(area, 400, 1).size(), random);
    // Isotropic weights are in single precision there, for the data as for the replicates.
    EXPECT_THAT(curve.envelope->mean, Pointwise(testing::DoubleNear(GetParam() == Isotropic ? 1e-5 : 1e-9),
                                                observedK(drawn, area, 90, 9, GetParam()).l));
    const RipleyCurve tied = ripleyCurve(drawn, area, {90, 9, GetParam(), one});
    EXPECT_THAT(tied.envelope->mean, Pointwise(testing::DoubleNear(1e-9), tied.l));
}

TEST_P(EachCorrection, IsTheSameOnAnyThreadCountAndInstructionSet) {
    const Region area = GetParam() == Translation ? Region(Box{0, 0, 900, 900}) : coast(300);
    const std::vector<Point> points = awkwardPattern(area, 400, 2);
    const auto run = [&] {
        const RipleyCurve curve = ripleyCurve(points, area, {150, 20, GetParam(), {.count = 5}});
        return std::tuple(curve.k, curve.envelope->mean, curve.envelope->pValue);
    };
    const auto expected = run();
    withThreads(1, [&] { EXPECT_EQ(run(), expected); });
    onEveryInstructionSet([&] { EXPECT_EQ(run(), expected); });
}

TEST_P(EachCorrection, HoldsItsFalseAlarmRate) {
    const Region area = GetParam() == Translation ? Region(Box{0, 0, 900, 900}) : lakeAndIsland();
    int alarms = 0;
    for (std::uint64_t trial = 0; trial < 1000; ++trial) {
        Random random(trial, 1000);
        const RipleySettings settings{160, 16, GetParam(), {.count = 19, .seed = trial}};
        alarms += ripleyCurve(area.randomPoints(40, random), area, settings).envelope->pValue <= 0.05;
    }
    EXPECT_THAT(alarms, withinBinomialError(1000));
}

TEST(Ripley, CorrectionsRemoveTheBiasOfTheEdges) {
    const Region area = lakeAndIsland();
    const auto meanL = [&](EdgeCorrection correction) {
        return ripleyCurve(awkwardPattern(area, 150, 1), area, {200, 2, correction, {.count = 199}}).envelope->mean[1];
    };
    EXPECT_NEAR(meanL(Isotropic), 0, 1);
    EXPECT_NEAR(meanL(Translation), 0, 1);
    EXPECT_LT(meanL(None), -20);
}

TEST(Ripley, TabulatedOverlapIsWithinAThousandthOfGeos) {
    for (const Region& area : {lakeAndIsland(), Region(MultiPolygon{{turned(polygonOf({0, 0, 900, 400})[0], 0.3)}})}) {
        const SelfOverlap overlap(area, 500);
        Random random(4);
        for (int trial = 0; trial < 200; ++trial) {
            const Point shift{random.uniform(-350, 350), trial % 9 == 0 ? 0 : random.uniform(-350, 350)};
            EXPECT_NEAR(overlap.share(shift), plainOverlap(area, shift), 1e-3);
        }
    }
}

TEST(Ripley, TranslationInANarrowStripIsWithinAThousandthOfTheExactValue) {
    const Box strip{0, 0, 5000, 25};
    Random random(9);
    const std::vector<Point> points = Region(strip).randomPoints(1000, random);
    const Region slanting(MultiPolygon{{turned(polygonOf(strip)[0], 0.64)}});
    EXPECT_THAT(observedK(turned(points, 0.64), slanting, 500, 10, Translation).k,
                Pointwise(WithinRelative(1e-3), observedK(points, Region(strip), 500, 10, Translation).k));
}

TEST(Ripley, FindsPlantedClustersAtTheirScale) {
    const Region area = lakeAndIsland();
    for (std::uint64_t trial = 0; trial < 20; ++trial) {
        Random random(trial, 1000);
        const RipleyCurve curve =
            ripleyCurve(clusteredPattern(area, 100, 20, random), area, {200, 20, Isotropic, {.count = 99}});
        EXPECT_LE(curve.envelope->pValue, 0.05);
        EXPECT_EQ(curve.envelope->global.departure(3, curve.l[3]), Departure::Above);
    }
}

TEST(Ripley, FindsRegularity) {
    const RipleyCurve curve =
        ripleyCurve(latticePattern(12), Region(Box{0, 0, 12, 12}), {.maxDistance = 0.9, .steps = 9});
    EXPECT_LE(curve.envelope->pValue, 0.002);
    EXPECT_EQ(curve.envelope->global.departure(8, curve.l[8]), Departure::Below);
}

TEST(Ripley, PairsAndEdgesAtExactlyAStepCountAtThatStep) {
    // In tenths of a UTM metre, which binary numbers cannot hold, the result must be that of whole numbers.
    const Point origin{747'000, 4'308'000};
    const Region plot(Box{origin.x, origin.y, origin.x + 1.5, origin.y + 1.5});
    const std::vector<Point> whole = latticePattern(15);
    std::vector<Point> tenths = whole;
    for (Point& point : tenths)
        point = origin + point * 0.1;
    for (const EdgeCorrection correction : {Border, None}) {
        const RipleyCurve curve = observedK(tenths, plot, 0.5, 10, correction);
        std::vector<double> expected =
            plainK(whole, Region(Box{0, 0, 15, 15}), DistanceSteps(5, 10).distances(), correction);
        for (double& k : expected)
            k /= 100;
        EXPECT_THAT(curve.k, Pointwise(WithinRelative(1e-12), expected));
    }
}

TEST(Ripley, ACrowdInOneCellOfAVastAreaEqualsThePlainVersion) {
    Random random(6);
    std::vector<Point> points = Region(Box{0, 0, 30, 30}).randomPoints(1500, random);
    points.push_back({1e6, 1e6});
    const Region area(Box{0, 0, 1e6, 1e6});
    const RipleyCurve curve = observedK(points, area, 2, 4, Isotropic);
    EXPECT_THAT(curve.k, Pointwise(WithinRelative(1e-7), plainK(points, area, curve.distances, Isotropic)));
}

TEST(Ripley, CoincidentPointsAllCountFromTheFirstStep) {
    const RipleyCurve curve = observedK(std::vector<Point>(300'000, {1, 1}), Region(Box{0, 0, 9, 9}), 3, 3, Isotropic);
    EXPECT_THAT(curve.k, testing::Each(81));
}

TEST(Ripley, RefusesWhatCannotBeAnswered) {
    const Region area(Box{0, 0, 4, 4});
    const std::vector<Point> points = latticePattern(4);
    EXPECT_THAT([&] { ripleyCurve(latticePattern(1), area, {}); }, refuses("at least 2 points"));
    EXPECT_THAT([&] { ripleyCurve(points, area, {.maxDistance = 0}); }, refuses("greater than 0"));
    EXPECT_THAT([&] { ripleyCurve(points, area, {.maxDistance = 5}); }, refuses("larger than the study area"));
    EXPECT_THAT([&] { ripleyCurve(points, area, {.steps = 0}); }, refuses("number of steps"));
    EXPECT_THAT([&] { ripleyCurve(points, area, {3, 1, Border}); }, refuses("border correction leaves none"));
    EXPECT_THAT([&] { ripleyCurve(std::vector<Point>(400'000), area, {}); }, refuses("Use at most 318 simulations"));
    EXPECT_THROW(ripleyCurve(points, area, {}, cancelledAt(0.1)), Cancelled);
}

} // namespace
} // namespace clusterscope::test
