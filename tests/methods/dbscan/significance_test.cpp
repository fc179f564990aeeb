#include "methods/dbscan/dbscan.h"
#include "methods/shared/population/spread_people.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

#include <set>

namespace clusterscope::test {
namespace {

/// The share of the residents within eps of a core point of each cluster.
std::vector<double> plainSharesNear(std::span<const Point> points, const DensityClusters& clusters, double eps,
                                    std::span<const Point> residents) {
    std::vector<double> shares(clusters.sizes.size());
    for (const Point resident : residents) {
        std::set<std::uint32_t> near;
        for (std::size_t i = 0; i < points.size(); ++i)
            if (clusters.roles[i] == PointRole::Core && squaredDistance(points[i], resident) <= eps * eps)
                near.insert(clusters.clusterOf[i] - 1);
        for (const std::uint32_t cluster : near)
            shares[cluster] += 1 / static_cast<double>(residents.size());
    }
    return shares;
}

TEST(DbscanSignificance, WithControlsIsThePlainBernoulliRatio) {
    const Region area(patternSquare);
    const std::vector<Point> all = awkwardPattern(600, 5);
    const auto cases = std::span(all).first(200);
    const DensityClusters clusters = findDensityClusters(cases, 25, 3);
    const std::vector<TestedCluster> tests =
        testDensityClusters(cases, clusters, Population::ofLabelled(cases, std::span(all).subspan(200), area), area,
                            {25, 3, noSimulations});
    const std::vector<double> shares = plainSharesNear(cases, clusters, 25, all);
    const auto logLikelihood = [](double ill, double people) {
        return (ill > 0 ? ill * std::log(ill / people) : 0) +
               (people > ill ? (people - ill) * std::log1p(-ill / people) : 0);
    };
    ASSERT_GT(tests.size(), 3);
    for (std::size_t cluster = 0; cluster < tests.size(); ++cluster) {
        const auto inside = static_cast<double>(clusters.sizes[cluster]);
        const double people = std::round(600 * shares[cluster]);
        const double llr =
            logLikelihood(inside, people) + logLikelihood(200 - inside, 600 - people) - logLikelihood(200, 600);
        EXPECT_NEAR(tests[cluster].expected, people / 3, 1e-9);
        EXPECT_NEAR(tests[cluster].llr, 3 * inside > people ? llr : 0, 1e-9);
    }
}

TEST(DbscanSignificance, ExpectsAboutThePeopleNearItsCorePoints) {
    const UnevenCountry& country = unevenCountry();
    Random random(1);
    const std::vector<Point> cases = country.cases(150, random);
    const DensityClusters clusters = findDensityClusters(cases, 600, 3);
    const std::vector<TestedCluster> tests =
        testDensityClusters(cases, clusters, country.cells(), country.area(), {600, 3, noSimulations});
    const std::vector<double> shares = plainSharesNear(cases, clusters, 600, country.cases(200'000, random));
    ASSERT_GT(tests.size(), 3);
    for (std::size_t cluster = 0; cluster < tests.size(); ++cluster)
        EXPECT_NEAR(tests[cluster].expected / (150 * shares[cluster]), 1, 0.08);
}

TEST(DbscanSignificance, HundredsOfClustersOfUniformPointsAreChanceButAPlantedOneIsNot) {
    const Region area(patternSquare);
    Random random(1);
    std::vector<Point> points = area.randomPoints(4000, random);
    const auto significantOf = [&] {
        const std::vector<TestedCluster> tests =
            testDensityClusters(points, findDensityClusters(points, 8, 3), evenPopulation(area), area, {8, 3, {99}});
        EXPECT_GT(tests.size(), 200);
        return std::ranges::count_if(tests, [](const TestedCluster& test) { return test.pValue <= 0.05; });
    };
    EXPECT_EQ(significantOf(), 0);
    for (int added = 0; added < 30; ++added)
        points.push_back(patternSquare.centre() + Point{random.normal(), random.normal()} * 4);
    EXPECT_EQ(significantOf(), 1);
}

} // namespace
} // namespace clusterscope::test
