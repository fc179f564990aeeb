#include "methods/centrography/centrography.h"

#include "tests/methods/shared/scenes.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

double totalDistance(Point place, std::span<const Point> points, std::span<const double> weights) {
    double total = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
        total += weights[i] * distance(place, points[i]);
    return total;
}

TEST_F(PublicData, CentrographyOfDengue2002) {
    const std::vector<Point> cases = readDataset(dataPath("dengue_2002.gpkg")).points;
    const Centrography found = findCentres(cases);
    EXPECT_NEAR(found.mean.x, 180734.69, 0.005);
    EXPECT_NEAR(found.mean.y, 2502005.10, 0.005);
    EXPECT_NEAR(found.median.x, 181010.21, 0.005);
    EXPECT_NEAR(found.median.y, 2501141.70, 0.005);
    EXPECT_NEAR(cases[found.centralFeature].x, 181051.4, 0.05);
    EXPECT_NEAR(cases[found.centralFeature].y, 2501225.9, 0.05);
    EXPECT_NEAR(found.standardDistance, 3670.488, 0.0005);
    EXPECT_NEAR(found.ellipse.major, 2834.755, 0.0005);
    EXPECT_NEAR(found.ellipse.minor, 2331.661, 0.0005);
    EXPECT_NEAR(found.ellipse.bearing, 158.808, 0.0005);
}

TEST(Centrography, CentralFeatureAndMedianHaveTheLeastTotalDistance) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Random random(seed);
        std::vector<Point> points(3 + random.below(60));
        std::vector<double> weights(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i] = {1.0 * random.below(12), 1.0 * random.below(1 + seed % 12)};
            weights[i] = 1 + random.below(seed % 3 == 0 ? 1 : 9);
        }
        std::size_t best = 0;
        for (std::size_t i = 0; i < points.size(); ++i)
            if (totalDistance(points[i], points, weights) < totalDistance(points[best], points, weights) - 1e-9)
                best = i;

        const Centrography found = findCentres(points, weights);
        EXPECT_EQ(found.centralFeature, best) << seed;
        for (const Point nudge : Ellipse{{}, 1e-5, 1e-5}.outline(16))
            EXPECT_LE(totalDistance(found.median, points, weights),
                      totalDistance(found.median + nudge, points, weights) + 1e-11)
                << seed;
    }
}

TEST(Centrography, MedianCloseToAHeavyPointIsFound) {
    // The heavy point only just fails to hold the median, which is where Weiszfeld's iteration crawls.
    const std::vector<Point> points{{0, 0}, {1, 1}, {1, -1}};
    const double weight = 1.414;
    const double cosine = weight / 2;
    EXPECT_NEAR(findCentres(points, std::vector{weight, 1.0, 1.0}).median.x,
                1 - cosine / std::sqrt(1 - cosine * cosine), 1e-10);
}

TEST(Centrography, AWeightActsAsRepeatedPoints) {
    const Centrography weighted =
        findCentres(std::vector<Point>{{9, 9}, {0, 0}, {4, 1}, {2, 7}}, std::vector<double>{0, 2, 1, 2});
    const Centrography repeated = findCentres(std::vector<Point>{{0, 0}, {4, 1}, {2, 7}, {0, 0}, {2, 7}});
    EXPECT_EQ(weighted.mean, repeated.mean);
    EXPECT_EQ(weighted.median, repeated.median);
    EXPECT_EQ(weighted.standardDistance, repeated.standardDistance);
    EXPECT_EQ(weighted.totalWeight, 5);
}

TEST(Centrography, PointsInALineHaveItsBearingAndNoWidth) {
    const Centrography found = findCentres(std::vector<Point>{{0, 0}, {-3, 3}});
    EXPECT_NEAR(found.ellipse.bearing, 135, 1e-9);
    EXPECT_EQ(found.ellipse.minor, 0);
    EXPECT_EQ(found.median, (Point{-1.5, 1.5}));
}

TEST(Centrography, CoincidentPointsHaveNoSpread) {
    const Centrography found = findCentres(std::vector<Point>(100'000, {0.1, 0.7}));
    EXPECT_EQ(found.median, (Point{0.1, 0.7}));
    EXPECT_EQ(found.standardDistance, 0);
    EXPECT_EQ(found.centralFeature, 0);
}

TEST(Centrography, CentralFeatureOfManyPointsIsNextToTheMedian) {
    Random random(1);
    const std::vector<Point> points = Region(Box{0, 0, 1000, 1000}).randomPoints(200'000, random);
    const Centrography found = findCentres(points);
    EXPECT_LT(distance(points[found.centralFeature], found.median), 5);
    EXPECT_THROW(findCentres(points, {}, cancelledAt(0.5)), Cancelled);
}

TEST(Centrography, RefusesNoPointsAndNoWeight) {
    EXPECT_THAT([] { findCentres({}); }, refuses("no points"));
    EXPECT_THAT([] { findCentres(std::vector<Point>(2), std::vector<double>(2)); }, refuses("Every weight is 0"));
}

} // namespace
} // namespace clusterscope::test
