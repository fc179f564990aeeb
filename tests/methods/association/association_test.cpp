#include "methods/association/association.h"

#include "tests/methods/shared/patterns.h"
#include "tests/methods/shared/plain_ripley.h"
#include "tests/support/clumped_scenes.h"

#include <numbers>

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

std::vector<Point> awkwardPointsWithin(const Region& area, std::size_t count, std::uint64_t seed) {
    std::vector<Point> points = awkwardPattern(count, seed);
    std::erase_if(points, [&](Point point) { return !area.contains(point); });
    return points;
}

std::vector<double> plainCrossK(std::span<const Point> points, std::span<const Point> others, const Region& area,
                                std::span<const double> distances) {
    std::vector<double> k(distances.size());
    for (const Point point : points) {
        for (const Point other : others) {
            const double apart = distance(point, other);
            if (apart > distances.back() * (1 + 1e-10))
                continue;
            const double weight = apart > 0 ? plainPairWeight(area, point, other, EdgeCorrection::Isotropic) : 1;
            for (std::size_t step = 0; step < k.size(); ++step)
                if (apart <= distances[step] * (1 + 1e-10))
                    k[step] += weight * area.area() / static_cast<double>(points.size() * others.size());
        }
    }
    return k;
}

void expectRelativelyNear(std::span<const double> values, std::span<const double> expected, double share) {
    ASSERT_EQ(values.size(), expected.size());
    for (std::size_t step = 0; step < values.size(); ++step)
        EXPECT_NEAR(values[step], expected[step], share * expected[step]) << step;
}

using AssociationOfData = PublicData;

TEST_F(AssociationOfData, HickoryToMapleIsSpatstats) {
    const Associations found = associateWithPoints({publicPoints("lansing", "species = 'hickory'")},
                                                   publicPoints("lansing", "species = 'maple'"),
                                                   Region(Box{0, 0, 924, 924}), {100.5, 5, {199}});
    expectRelativelyNear(found.pairs.front().values,
                         std::array{657.4573925, 2906.196243, 7073.547114, 13382.09416, 21707.77882}, 1e-6);
    EXPECT_LE(found.pairs.front().pValue, 0.05);
}

TEST_F(AssociationOfData, BlackAshKeepsToTheStreams) {
    const Region plot = publicRegion("scbi_plot");
    std::vector<Point> trees = publicPoints("scbi_trees", "sp = 'frni'");
    std::erase_if(trees, [&](Point tree) { return !plot.contains(tree); });
    ASSERT_EQ(trees.size(), 60);
    const Association pair =
        associateWithLines({trees}, readDataset(dataPath("scbi_streams.gpkg")).lines, plot, {}).pairs.front();
    EXPECT_NEAR(pair.meanDistance, 24.39311179, 1e-6);
    EXPECT_GT(pair.meanDistanceOfArea, 2 * pair.meanDistance);
}

TEST(Association, CrossKIsThatOfADoubleLoop) {
    Random random(3);
    for (const Region& area : {Region(patternSquare), awkwardRegion()}) {
        const std::vector<Point> first = awkwardPointsWithin(area, 70, 1);
        std::vector<Point> second = awkwardPointsWithin(area, 90, 2);
        second.push_back(first.front());
        // These lie in one corner, so that most points are beyond their grid.
        const std::vector<Point> third = Region(Box{180010, 2500010, 180150, 2500090}).randomPoints(12, random);
        const PointPatterns patterns{first, second, third};
        const Associations found = associateEachPair(patterns, area, {300, 12, noSimulations});
        ASSERT_EQ(found.pairs.size(), 3);
        for (const Association& pair : found.pairs) {
            EXPECT_LT(pair.pattern, pair.other);
            expectRelativelyNear(
                pair.values, plainCrossK(patterns[pair.pattern], patterns[pair.other], area, found.distances), 1e-6);
        }
        std::vector<Point> rest = first;
        rest.insert(rest.end(), third.begin(), third.end());
        for (std::size_t i = 0; i < second.size(); ++i)
            EXPECT_DOUBLE_EQ(found.nearest[1][i], distance(second[i], std::ranges::min(rest, {}, [&](Point other) {
                                                               return distance(other, second[i]);
                                                           })));
    }
}

TEST(Association, DistancesToShapesAreThoseOfALoopOverTheirEdges) {
    const Region area(patternSquare.grown(-100));
    const Region habitat = awkwardRegion();
    const std::vector<Point> points = awkwardPointsWithin(area, 200, 4);
    const Associations toLines =
        associateWithLines({points}, habitat.polygons().front(), area, {100, 10, noSimulations});
    const Associations toPolygons = associateWithPolygons({points}, habitat, area, {100, 10, noSimulations});
    const Region mainland(MultiPolygon{habitat.polygons().front()});
    const auto toEdges = [](Point point, const Region& shape) {
        return std::sqrt(squaredDistance(point, std::ranges::min(shape.edges(), {}, [&](const Segment& edge) {
                                             return squaredDistance(point, edge);
                                         })));
    };
    std::vector<double> shares(10);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double plain = habitat.contains(points[i]) ? 0 : toEdges(points[i], habitat);
        EXPECT_NEAR(toLines.nearest[0][i], toEdges(points[i], mainland), 1e-6);
        EXPECT_NEAR(toPolygons.nearest[0][i], plain, 1e-6);
        for (std::size_t step = 0; step < shares.size(); ++step)
            shares[step] += plain <= toPolygons.distances[step] + 1e-9 ? 1 / static_cast<double>(points.size()) : 0;
    }
    EXPECT_THAT(toPolygons.pairs.front().values, Pointwise(DoubleNear(1e-12), shares));
}

/// The shifts take their edge weights from a table, and outside a rectangle their means from a lattice.
TEST(Association, ShiftsOfEvenPatternsHaveTheCrossKOfIndependence) {
    for (const Region& area : {Region(patternSquare), awkwardRegion()}) {
        Random random(5);
        const std::vector<Point> points = area.randomPoints(300, random);
        const Associations found =
            associateWithPoints({points}, area.randomPoints(2000, random), area, {150, 10, {99}});
        std::vector<double> discs = found.distances;
        for (double& r : discs)
            r *= std::numbers::pi * r;
        expectRelativelyNear(found.pairs.front().envelope.value().mean, discs, 0.02);
    }
}

TEST(Association, TheCurveLeavesTheGlobalEnvelopeJustWhenItIsSignificant) {
    const Region area = awkwardRegion();
    int significant = 0;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        const Association pair =
            associateWithPoints({awkwardPointsWithin(area, 100, seed)}, awkwardPointsWithin(area, 100, 100 + seed),
                                area, {200, 10, {99, seed, 0.4}})
                .pairs.front();
        bool leaves = false;
        for (std::size_t step = 0; step < pair.values.size(); ++step)
            leaves = leaves || pair.envelope.value().global.departure(step, pair.values[step]) != Departure::None;
        EXPECT_EQ(leaves, pair.pValue <= 0.4) << seed;
        significant += leaves ? 1 : 0;
    }
    EXPECT_THAT(significant, testing::AllOf(testing::Gt(0), testing::Lt(12)));
}

TEST(Association, DependsOnNeitherThreadsNorInstructionsNorTheOrderOfThePoints) {
    const Region area = awkwardRegion();
    std::vector<Point> points = awkwardPointsWithin(area, 150, 6);
    const std::vector<Point> others = awkwardPointsWithin(area, 150, 7);
    const auto meanCurve = [&] {
        return associateWithPoints({points}, others, area, {200, 10, {19}}).pairs.front().envelope.value().mean;
    };
    const std::vector<double> usual = meanCurve();
    std::ranges::reverse(points);
    withThreads(1, [&] { onEveryInstructionSet([&] { EXPECT_EQ(meanCurve(), usual); }); });
}

TEST(Association, RefusesWhatCannotBeTested) {
    const Region area(patternSquare);
    const std::vector<Point> points = awkwardPattern(30, 8);
    EXPECT_THAT(
        [&] {
            associateEachPair({points, std::span(points).first(2)}, area, {});
        },
        refuses("at least 5 points"));
    EXPECT_THAT([&] { associateEachPair(PointPatterns(201, points), area, {}); }, refuses("From 2 to 200"));
    EXPECT_THAT([&] { associateWithPolygons({points}, Region(patternSquare.grown(1)), area, {}); },
                refuses("whole study area"));
    EXPECT_THAT(
        [&] {
            associateWithLines({points}, std::array{Line{{0, 0}, {9, 9}}}, area, {});
        },
        refuses("right CRS"));
    EXPECT_THAT(
        [&] {
            associateWithLines({points}, std::array{Line{points[0], points[0]}}, area, {});
        },
        refuses("has a length"));
    EXPECT_THROW(associateEachPair({points, points}, area, {}, cancelledAt(0.1)), Cancelled);
}

TEST(Association, SeldomAlarmsOnIndependentClumpsAndFindsLinkedOnes) {
    for (const Region& area : {Region(Box{0, 0, 1000, 1000}), raggedPlot()}) {
        for (const Partner partner : {Partner::Points, Partner::Streams}) {
            SCOPED_TRACE(joinedText(area.edges().size(), " edges, partner ", static_cast<int>(partner)));
            EXPECT_THAT(shareOfAssociations(area, partner, {}, 0, 500),
                        testing::AllOf(testing::Ge(0.02), testing::Le(0.08)));
            EXPECT_GE(shareOfAssociations(area, partner, {}, 0.5, 50), 0.4);
        }
    }
}

} // namespace
} // namespace clusterscope::test
