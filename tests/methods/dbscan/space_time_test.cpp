#include "methods/dbscan/dbscan.h"
#include "methods/shared/graphs/union_find.h"
#include "tests/methods/shared/dated_cases.h"

#include <map>

namespace clusterscope::test {
namespace {

/// For each point, the first core point of its cluster, or -1; and whether it is a core point.
std::vector<std::pair<int, bool>> plainSpaceTimeClusters(const DatedCases& cases, double eps, double epsTime,
                                                         int minPoints) {
    const auto count = static_cast<std::uint32_t>(cases.places.size());
    const auto remoteness = [&](std::uint32_t from, std::uint32_t to) {
        return std::tuple(squaredDistance(cases.places[from], cases.places[to]),
                          std::abs(cases.times[from] - cases.times[to]), cases.places[to], cases.times[to]);
    };
    std::vector<std::vector<std::uint32_t>> near(count);
    for (std::uint32_t i = 0; i < count; ++i)
        for (std::uint32_t j = 0; j < count; ++j)
            if (std::get<0>(remoteness(i, j)) <= eps * eps && std::get<1>(remoteness(i, j)) <= epsTime + 1e-6)
                near[i].push_back(j);
    std::vector<std::pair<int, bool>> found;
    found.reserve(count);
    for (const std::vector<std::uint32_t>& neighbours : near)
        found.emplace_back(-1, std::ssize(neighbours) >= minPoints);
    UnionFind sets(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        std::erase_if(near[i], [&](std::uint32_t j) { return !found[j].second; });
        for (const std::uint32_t j : near[i])
            sets.unite(i, found[i].second ? j : i);
    }
    for (std::uint32_t i = 0; i < count; ++i)
        if (!near[i].empty())
            found[i].first =
                static_cast<int>(sets.find(std::ranges::min(near[i], {}, [&](auto j) { return remoteness(i, j); })));
    return found;
}

TEST(SpaceTimeDbscan, EqualsAPlainVersion) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const DatedCases cases = awkwardCases(900, seed);
        const double eps = std::array{5.0, 25.0, 90.0}[seed % 3];
        const double epsTime = std::array{0.0, 2.1, 5.0, 30.0}[seed % 4];
        const int minPoints = 1 + static_cast<int>(seed % 5);
        const DensityClusters clusters = findSpaceTimeClusters(cases.events(), eps, epsTime, minPoints);
        std::map<int, std::uint32_t> numbers{{-1, 0}};
        for (std::size_t i = 0;
             const auto& [cluster, isCore] : plainSpaceTimeClusters(cases, eps, epsTime, minPoints)) {
            ASSERT_EQ(numbers.try_emplace(cluster, clusters.clusterOf[i]).first->second, clusters.clusterOf[i]) << seed;
            ASSERT_EQ(clusters.roles[i++] == PointRole::Core, isCore) << seed;
        }
        EXPECT_EQ(numbers.size(), clusters.sizes.size() + 1);
        EXPECT_TRUE(std::ranges::is_sorted(clusters.sizes, std::greater()));
    }
}

TEST(SpaceTimeDbscan, KeepsItsLevelAndFindsAnOutbreak) {
    const auto alarms = [](int maps, std::size_t planted) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            DatedCases cases = seasonalCases(200, 0, random);
            for (std::size_t i = 1; i < planted; ++i) {
                cases.places[i] = cases.places[0] + Point{random.normal(), random.normal()} * 200;
                cases.times[i] = cases.times[0] + random.below(10);
            }
            const DensityClusters clusters = findSpaceTimeClusters(cases.events(), 800, 14, 3);
            return std::ranges::any_of(testSpaceTimeClusters(cases.events(), clusters, 14, {800, 3, {39, seed}}),
                                       [](const TestedCluster& cluster) { return cluster.pValue <= 0.05; });
        });
    };
    const int falseAlarms = alarms(1000, 0);
    const int found = alarms(200, 12);
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
    EXPECT_GE(found, 140);
}

using SpaceTimeDbscanOnPublicData = PublicData;

TEST_F(SpaceTimeDbscanOnPublicData, GivesStDbscansClustersForBurkittsLymphoma) {
    const DensityClusters clusters = findSpaceTimeClusters(burkittsLymphoma().events(), 10, 180, 4);
    EXPECT_EQ(clusters.sizes.size(), 8U);
    EXPECT_EQ(clusters.noiseCount, 125);
}

} // namespace
} // namespace clusterscope::test
