#include "methods/hdbscan/hdbscan.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/population/spread_people.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

#include <numeric>
#include <set>

namespace clusterscope::test {
namespace {

using Members = std::vector<std::size_t>;

/// The definition, on the matrix of all links and with no spanning tree.
class PlainHdbscan {
public:
    PlainHdbscan(std::span<const Point> points, HdbscanSettings settings)
        : mMinSize(settings.minSize), mLinks(points.size()) {
        std::vector<double> cores;
        double least = std::numeric_limits<double>::infinity();
        for (std::size_t i = 0; i < points.size(); ++i) {
            for (const Point other : points)
                least =
                    std::min(least, mLinks[i].emplace_back(distance(points[i], other)) > 0 ? mLinks[i].back() : least);
            std::vector<double> sorted = mLinks[i];
            std::ranges::sort(sorted);
            cores.push_back(sorted[settings.minPoints - 1]);
        }
        for (std::size_t i = 0; i < points.size(); ++i)
            for (std::size_t j = 0; j < points.size(); ++j)
                mLinks[i][j] = std::max({mLinks[i][j], cores[i], cores[j], least / 1000});
    }

    std::set<Members> clusters() const {
        Members all(mLinks.size());
        std::iota(all.begin(), all.end(), 0);
        return best(all, 0).second;
    }

private:
    std::vector<Members> piecesUnder(Members left, double link) const {
        std::vector<Members> pieces;
        while (!left.empty()) {
            Members& piece = pieces.emplace_back(1, left.back());
            left.pop_back();
            for (std::size_t done = 0; done < piece.size(); ++done) {
                const auto near = std::partition(left.begin(), left.end(), [&](std::size_t other) {
                    return mLinks[piece[done]][other] >= link * (1 - 1e-9);
                });
                piece.insert(piece.end(), near, left.end());
                left.erase(near, left.end());
            }
            std::ranges::sort(piece);
        }
        return pieces;
    }

    /// The longest link that holds these points together.
    double bottleneck(const Members& members) const {
        std::vector<double> links;
        for (const std::size_t i : members)
            for (const std::size_t j : members)
                links.push_back(mLinks[i][j]);
        std::ranges::sort(links);
        return *(
            std::ranges::partition_point(links, [&](double link) { return piecesUnder(members, link).size() > 1; }) -
            1);
    }

    /// The root has the birth 0.
    std::pair<double, std::set<Members>> best(const Members& atBirth, double birth) const {
        double stability = birth > 0 ? -static_cast<double>(atBirth.size()) / birth : -1e300;
        std::vector<Members> large{atBirth};
        double link = 0;
        while (large.size() == 1) {
            const std::size_t before = large[0].size();
            link = bottleneck(large[0]);
            large = piecesUnder(large[0], link);
            std::erase_if(large, [&](const Members& piece) { return piece.size() < mMinSize; });
            stability += static_cast<double>(before - (large.size() == 1 ? large[0].size() : 0)) / link;
        }
        std::pair<double, std::set<Members>> beneath;
        for (const Members& child : large) {
            auto [total, clusters] = best(child, link);
            beneath.first += total;
            beneath.second.merge(clusters);
        }
        return beneath.first > stability * (1 + 1e-9) ? beneath : std::pair(stability, std::set{atBirth});
    }

    std::size_t mMinSize;
    std::vector<std::vector<double>> mLinks;
};

std::set<Members> membersOf(const DensityClusters& clusters) {
    std::vector<Members> members(clusters.sizes.size() + 1);
    for (std::size_t point = 0; point < clusters.clusterOf.size(); ++point)
        members[clusters.clusterOf[point]].push_back(point);
    return {members.begin() + 1, members.end()};
}

TEST(Hdbscan, EqualsThePlainDefinition) {
    for (std::uint64_t seed = 1; seed <= 16; ++seed) {
        std::vector<Point> points = awkwardPattern(130, seed);
        for (Point& point : std::span(points).first(seed % 2 * points.size()))
            point = {30 * std::round(point.x / 30), 30 * std::round(point.y / 30)};
        const HdbscanSettings settings{std::array{2, 5, 12}[seed % 3], std::array{1, 2, 5, 12}[seed / 2 % 4]};
        const HierarchicalClusters found = findHierarchicalClusters(points, settings);
        EXPECT_EQ(membersOf(found.clusters), PlainHdbscan(points, settings).clusters()) << seed;
        const ClusterEchelons echelons = echelonsOf(found.tree, [](double link) { return -link; });
        EXPECT_EQ(echelons.tree.size(), found.tree.size());
    }
}

TEST(Hdbscan, DependsNeitherOnTheOrderOfThePointsNorOnTheThreads) {
    std::vector<Point> points = awkwardPattern(20'000, 1);
    std::vector<std::uint32_t> numbers = findHierarchicalClusters(points, {}).clusters.clusterOf;
    std::ranges::reverse(points);
    std::ranges::reverse(numbers);
    withThreads(1, [&] { EXPECT_EQ(findHierarchicalClusters(points, {}).clusters.clusterOf, numbers); });
    EXPECT_GT(std::ranges::max(numbers), 1U);
}

TEST(Hdbscan, OnePlaceIsNoClusterAndTooFewPointsAreRefused) {
    EXPECT_EQ(findHierarchicalClusters(std::vector<Point>(30), {}).clusters.noiseCount, 30);
    EXPECT_THAT([] { findHierarchicalClusters(std::vector<Point>(3), {}); }, refuses("Ask for fewer"));
}

TEST(Hdbscan, ItsTestKeepsItsLevelAndFindsARiskInEmptyCountry) {
    const UnevenCountry& country = unevenCountry();
    const auto alarms = [&](int maps, double risk) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            const std::vector<Point> cases = country.cases(150, random, risk, discAbout(UnevenCountry::moor, 3000));
            return std::ranges::any_of(testHierarchicalClusters(cases, findHierarchicalClusters(cases, {}), {},
                                                                country.cells(), country.area(), {19, seed}),
                                       [](const TestedCluster& cluster) { return cluster.pValue <= 0.05; });
        });
    };
    const int falseAlarms = alarms(1000, 1);
    const int found = alarms(200, 100);
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
    EXPECT_GE(found, 160);
}

TEST(Hdbscan, ItsTestFindsSmallClustersAmongThousandsOfEvenPoints) {
    const Region area(Box{0, 0, 40'000, 40'000});
    const Population even = evenPopulation(area, {});
    const int found = countMaps(20, [&](Random& random, std::uint64_t seed) {
        std::vector<Point> points = area.randomPoints(4000, random);
        for (std::size_t point = 0; point < 125; ++point)
            points[point] = Point{6000, 6000} * static_cast<double>(point % 5 + 1) + points[point] * 0.02;
        return std::ranges::any_of(
            testHierarchicalClusters(points, findHierarchicalClusters(points, {}), {}, even, area, {19, seed}),
            [](const TestedCluster& cluster) { return cluster.pValue <= 0.05; });
    });
    RecordProperty("rates", joinedText(found, " of 20"));
    EXPECT_GE(found, 18);
}

using HdbscanOnPublicData = PublicData;

TEST_F(HdbscanOnPublicData, GivesTheTreeOfRsDbscanForAshes) {
    std::vector<Point> ashes = publicPoints("scbi_trees", "sp = 'frni'");
    std::erase_if(ashes, [plot = publicRegion("scbi_plot")](Point tree) { return !plot.contains(tree); });
    const HierarchicalClusters found = findHierarchicalClusters(ashes, {});
    EXPECT_NEAR(found.totalLength, 4884.175648, 1e-6);
    EXPECT_EQ(found.clusters.sizes.size(), 2U);
    EXPECT_EQ(found.clusters.noiseCount, 16);
    EXPECT_EQ(found.clusters.sizes.front(), 26);
}

} // namespace
} // namespace clusterscope::test
