#include "methods/dbscan/dbscan.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/indexes/point_index.h"
#include "tests/methods/shared/patterns.h"

#include <numeric>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

/// The textbook algorithm, on lists of neighbours. Its clusters are numbered as they are met.
DensityClusters plainDbscan(std::span<const Point> points, double eps, std::size_t minPoints) {
    const PointIndex index(points);
    std::vector<std::vector<PointIndex::Match>> near(points.size());
    DensityClusters result{std::vector<std::uint32_t>(points.size())};
    for (std::size_t i = 0; i < points.size(); ++i) {
        index.within(points[i], eps * eps, near[i]);
        result.roles.push_back(near[i].size() >= minPoints ? PointRole::Core : PointRole::Noise);
    }
    for (auto& matches : near)
        std::erase_if(matches, [&](const auto& match) { return result.roles[match.index] != PointRole::Core; });

    std::uint32_t clusters = 0;
    for (std::size_t seed = 0; seed < points.size(); ++seed) {
        if (result.roles[seed] != PointRole::Core || result.clusterOf[seed] != 0)
            continue;
        result.clusterOf[seed] = ++clusters;
        for (std::vector<std::size_t> open{seed}; !open.empty();) {
            const std::size_t point = open.back();
            open.pop_back();
            for (const auto& match : near[point])
                if (std::exchange(result.clusterOf[match.index], clusters) == 0)
                    open.push_back(match.index);
        }
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (result.roles[i] == PointRole::Core || near[i].empty())
            continue;
        const auto rank = [&](const auto& match) { return std::pair(match.squaredDistance, points[match.index]); };
        result.clusterOf[i] = result.clusterOf[std::ranges::min(near[i], {}, rank).index];
        result.roles[i] = PointRole::Border;
    }
    return result;
}

/// Renumbers clusters in the order of their first points.
std::vector<std::uint32_t> inOrderMet(std::vector<std::uint32_t> labels) {
    std::map<std::uint32_t, std::uint32_t> numbers{{0, 0}};
    for (std::uint32_t& label : labels)
        label = numbers.emplace(label, numbers.size()).first->second;
    return labels;
}

void expectPlainClusters(std::span<const Point> points, double eps, int minPoints) {
    SCOPED_TRACE(testing::Message() << points.size() << " points, eps " << eps << ", at least " << minPoints);
    const DensityClusters fast = findDensityClusters(points, eps, minPoints);
    const DensityClusters plain = plainDbscan(points, eps, minPoints);
    EXPECT_TRUE(fast.roles == plain.roles);
    EXPECT_TRUE(inOrderMet(fast.clusterOf) == inOrderMet(plain.clusterOf));
    EXPECT_EQ(fast.coreCount, std::ranges::count(plain.roles, PointRole::Core));
    EXPECT_EQ(fast.noiseCount, std::ranges::count(plain.roles, PointRole::Noise));

    std::vector<std::int64_t> sizes(fast.sizes.size());
    std::vector<std::int64_t> coreSizes(fast.sizes.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (fast.clusterOf[i] > 0) {
            ++sizes.at(fast.clusterOf[i] - 1);
            coreSizes.at(fast.clusterOf[i] - 1) += fast.roles[i] == PointRole::Core;
        }
    }
    EXPECT_EQ(fast.sizes, sizes);
    EXPECT_EQ(fast.coreSizes, coreSizes);
    EXPECT_TRUE(std::ranges::is_sorted(sizes, std::greater()));
}

/// Two slanted lines of points, `gap` apart.
std::vector<Point> parallelLines(std::size_t each, double gap) {
    Random random(1);
    std::vector<Point> points;
    for (std::size_t i = 0; i < 2 * each; ++i)
        points.push_back(Point{0.6, 0.8} * random.uniform(0, 3) + Point{0.8, -0.6} * (i % 2 == 0 ? 0 : gap));
    return points;
}

} // namespace

TEST(Dbscan, EqualsAPlainVersion) {
    std::uint64_t seed = 0;
    for (const double eps : {0.001, 5.0, 7.0, 25.0, 90.0, 2000.0})
        for (const int minPoints : {1, 2, 3, 6, 40, 900})
            expectPlainClusters(awkwardPattern(800, ++seed), eps, minPoints);
}

TEST(Dbscan, EqualsAPlainVersionAcrossBlocks) {
    Random random(5);
    std::vector<Point> points = Region(patternSquare).randomPoints(30'000, random);
    expectPlainClusters(points, 7, 4);
    // Here one row of cells spans several blocks.
    for (Point& point : points)
        point = {point.x * 60, point.y / 60};
    expectPlainClusters(points, 7, 4);
}

TEST(Dbscan, DoesNotDependOnRowOrderThreadsOrInstructionSet) {
    const std::vector<Point> points = awkwardPattern(20'000, 1);
    const DensityClusters clusters = findDensityClusters(points, 5, 4);
    const auto expectSame = [&] { EXPECT_TRUE(findDensityClusters(points, 5, 4).clusterOf == clusters.clusterOf); };
    withThreads(1, expectSame);
    onEveryInstructionSet(expectSame);

    std::vector<Point> shuffled = points;
    std::vector<std::uint32_t> expected = clusters.clusterOf;
    Random(2).shuffle(std::span(shuffled));
    Random(2).shuffle(std::span(expected));
    EXPECT_TRUE(findDensityClusters(shuffled, 5, 4).clusterOf == expected);
    EXPECT_THROW(findDensityClusters(points, 5, 4, cancelledAt(0.4)), Cancelled);
}

TEST(Dbscan, GivesABorderPointToItsNearestCore) {
    const auto clusterOfMiddle = [](double x) {
        const std::vector<Point> points{{x, 0}, {-9, 0}, {-15, 0}, {-15, 0}, {-15, 0}, {9, 0}, {15, 0}, {15, 0}};
        const DensityClusters clusters = findDensityClusters(points, 10, 4);
        EXPECT_EQ(clusters.roles[0], PointRole::Border);
        return clusters.clusterOf[0] == clusters.clusterOf[1] ? "left" : "right";
    };
    EXPECT_STREQ(clusterOfMiddle(-0.5), "left");
    EXPECT_STREQ(clusterOfMiddle(0.5), "right");
    EXPECT_STREQ(clusterOfMiddle(0), "left");
}

TEST(Dbscan, TellsCrowdedCellsThatTouchFromThoseThatNearlyDo) {
    EXPECT_THAT(findDensityClusters(parallelLines(20'000, 10.001), 10, 5).sizes, ElementsAre(20'000, 20'000));
    std::vector<Point> bridged = parallelLines(20'000, 10.001);
    bridged.push_back(Point{0.6, 0.8} * 1.7 + Point{0.8, -0.6} * 0.002);
    EXPECT_THAT(findDensityClusters(bridged, 10, 5).sizes, ElementsAre(40'001));
}

TEST(Dbscan, HandlesStacksOfCoincidentPoints) {
    std::vector<Point> points(100'000, Point{0, 0});
    points.resize(160'000, Point{6, 8});
    EXPECT_THAT(findDensityClusters(points, 10, 3).sizes, ElementsAre(160'000));
    EXPECT_THAT(findDensityClusters(points, 9.999999, 3).sizes, ElementsAre(100'000, 60'000));
}

TEST(Dbscan, HandlesTinyInputsAndRefusesBadSettings) {
    const std::vector<Point> two{{0, 0}, {1000, 0}};
    EXPECT_TRUE(findDensityClusters({}, 1, 3).clusterOf.empty());
    EXPECT_EQ(findDensityClusters(two, 1e200, 3).noiseCount, 2);
    EXPECT_THAT(findDensityClusters(two, 2e-6, 1).sizes, ElementsAre(1, 1));
    EXPECT_THAT([&] { findDensityClusters(two, 1e-9, 3); }, refuses("Use 2e-06 or more"));
    EXPECT_THAT([&] { findDensityClusters(two, 0, 3); }, refuses("greater than zero"));
    EXPECT_THAT([&] { findDensityClusters(two, 1, 0); }, refuses("1 or more"));
}

TEST(Dbscan, OutlinesAreValidAndHoldTheirPoints) {
    std::vector<Point> points = awkwardPattern(600, 8);
    points.insert(points.end(), {{0, 0}, {0, 0}, {0, 0}, {100, 0}, {105, 5}, {110, 10}, {300, 0}});
    for (const int minPoints : {1, 3}) {
        const DensityClusters clusters = findDensityClusters(points, 20, minPoints);
        const std::vector<Polygon> outlines = outlineClusters(points, clusters, 10);
        ASSERT_EQ(outlines.size(), clusters.sizes.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (clusters.clusterOf[i] == 0)
                continue;
            const geos::Geometry outline = geos::fromPolygon(outlines[clusters.clusterOf[i] - 1]);
            EXPECT_EQ(GEOSisValid_r(geos::context(), outline.get()), 1);
            EXPECT_EQ(GEOSContains_r(geos::context(), outline.get(), geos::fromPoint(points[i]).get()), 1);
        }
    }
}

TEST(Dbscan, OutlinesALargeClusterInParts) {
    Random random(3);
    const std::vector<Point> points = Region(patternSquare).randomPoints(70'000, random);
    const Box outline = boundsOf(outlineClusters(points, findDensityClusters(points, 50, 3), 25));
    EXPECT_NEAR(outline.area(), boundsOf(points).grown(25).area(), 1000);
}

TEST(Dbscan, KDistancesTellWhichPointsAreCore) {
    const std::vector<Point> points = awkwardPattern(900, 2);
    const std::vector<double> distances = sortedKDistances(points, 4, 1000);
    ASSERT_EQ(distances.size(), points.size());
    for (const double eps : {5.0, 12.0, 40.0})
        EXPECT_EQ(std::ranges::upper_bound(distances, eps) - distances.begin(),
                  findDensityClusters(points, eps, 4).coreCount);
    EXPECT_TRUE(sortedKDistances(points, 901, 1000).empty());
}

TEST(Dbscan, KDistancesOfASampleLookAtAllPoints) {
    const std::vector<Point> points = awkwardPattern(140'000, 2);
    std::vector<double> expected;
    for (std::size_t i = 0; i < points.size(); i += 14'000) {
        std::vector<double> all(points.size());
        std::ranges::transform(points, all.begin(), [&](Point point) { return distance(points[i], point); });
        std::ranges::nth_element(all, all.begin() + 49);
        expected.push_back(all[49]);
    }
    std::ranges::sort(expected);
    EXPECT_EQ(sortedKDistances(points, 50, 10), expected);
}

TEST_F(PublicData, DengueClustersAreThoseOfRsDbscan) {
    const auto summary = [](const std::string& name, double eps) {
        const DensityClusters clusters = findDensityClusters(publicPoints(name), eps, 3);
        return std::vector<std::int64_t>{std::ssize(clusters.sizes), clusters.noiseCount, clusters.coreCount};
    };
    EXPECT_THAT(summary("dengue_2002", 101.5625), ElementsAre(317, 825, 3471));
    EXPECT_THAT(summary("dengue_2014", 50.78125), ElementsAre(1676, 3015, 9761));
}

} // namespace clusterscope::test
