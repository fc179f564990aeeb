#include "tests/processing/harness/scan_runs.h"

#include <qgsrenderer.h>

namespace clusterscope::test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

/// Points 100 m apart in a row, with 1,000 people each.
QVariantMap rowOfPlaces(const std::vector<int>& cases, std::size_t unplaced = 99) {
    std::vector<TestFeature> features;
    for (const int count : cases) {
        const std::size_t place = features.size();
        features.push_back({place == unplaced ? QString() : QString("POINT(%1 4000000)").arg(500'000 + 100 * place),
                            {count, 1000, QString("<b>%1").arg(place)}});
    }
    return {
        {"INPUT", memoryLayer("Point?crs=EPSG:32626&field=n:int&field=people:int&field=name:string", features).id()},
        {"CASES", "n"},
        {"POPULATION", "people"},
        {"NAME_FIELD", "name"},
        {"REPORT", temporary}};
}

class SpatialScan : public testing::TestWithParam<const char*> {};

TEST_P(SpatialScan, FindsTheSamplesClusterAndAgreesWithItself) {
    const Outcome run = runScan(GetParam(), sampleDistricts(), {{"MAX_AREAS", 15}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_LT(run.number("GUMBEL_P_VALUE"), 0.001);
    EXPECT_EQ(run.layer("CLUSTERS").featureCount(), run.number("NUM_CLUSTERS"));
    EXPECT_EQ(run.numbers("llr", "CLUSTERS")[0], run.number("LLR"));
    EXPECT_EQ(run.layer("CLUSTERS").renderer()->type(), "categorizedSymbol");

    const std::vector<double> clusters = run.numbers("cluster");
    const std::vector<double> planted = run.numbers("planted");
    const std::vector<double> cases = run.numbers("cases");
    const std::vector<QgsGeometry> districts = run.geometries();
    double plantedInside = 0;
    double casesInside = 0;
    double area = 0;
    for (std::size_t row = 0; row < clusters.size(); ++row) {
        plantedInside += clusters[row] == 1 ? planted[row] : 0;
        casesInside += clusters[row] == 1 ? cases[row] : 0;
        area += clusters[row] == 1 ? districts[row].area() : 0;
    }
    EXPECT_EQ(std::ranges::count(clusters, 1), run.number("CLUSTER_AREAS"));
    EXPECT_GE(plantedInside, run.number("CLUSTER_AREAS") / 2);
    EXPECT_EQ(casesInside, run.number("CLUSTER_CASES"));
    EXPECT_NEAR(run.geometries("CLUSTERS")[0].area(), area, 1e-6 * area);
    EXPECT_THAT(run.file(), HasSubstr("so strong a cluster (p = 0.00"));
}

TEST_P(SpatialScan, GivesAnEmptyLayerWhereThereIsNoCluster) {
    for (const int each : {0, 5}) {
        const Outcome run = runScan(GetParam(), rowOfPlaces(std::vector(6, each)));
        ASSERT_THAT(run, succeeds());
        EXPECT_EQ(run.layer("CLUSTERS").featureCount(), 0);
        EXPECT_THAT(run.numbers("cluster"), Each(IsNan()));
        EXPECT_THAT((std::array{run.number("NUM_CLUSTERS"), run.number("LLR"), run.number("P_VALUE")}),
                    ElementsAre(0, 0, 1));
        EXPECT_THAT(run.file(), HasSubstr("no cluster"));
    }
}

TEST_P(SpatialScan, MapsAWeakClusterOnlyOnRequestOrUntested) {
    const QVariantMap places = rowOfPlaces({5, 5, 10, 5, 5, 5});
    const Outcome run = runScan(GetParam(), places);
    EXPECT_EQ(run.number("CLUSTER_CASES"), 10);
    EXPECT_GT(run.number("P_VALUE"), 0.05);
    EXPECT_EQ(run.layer("CLUSTERS").featureCount(), 0);
    EXPECT_THAT(run.file(), testing::AllOf(HasSubstr("strongest candidate"), testing::Not(HasSubstr("<b>2"))));
    EXPECT_THAT(runScan(GetParam(), places, {{"INCLUDE_INSIGNIFICANT", true}}).numbers("cases", "CLUSTERS"),
                ElementsAre(10));
    const Outcome untested = runScan(GetParam(), places, {{"SIMULATIONS", 0}});
    EXPECT_THAT(untested.numbers("p_value", "CLUSTERS"), ElementsAre(IsNan()));
    EXPECT_THAT(untested.file(), HasSubstr("No simulations were run"));
}

TEST_P(SpatialScan, FindsHighAndLowClustersTogetherAndLeavesOutAnAreaWithoutPlace) {
    const Outcome run = runScan(GetParam(), rowOfPlaces({30, 90, 30, 500, 30, 30, 0, 30, 30}, 3),
                                {{"DIRECTION", 2}, {"MAX_RADIUS", 50}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.log(), HasSubstr("left out 1 area with no location"));
    EXPECT_THAT(run.texts("direction", "CLUSTERS"), ElementsAre("high", "low"));
    EXPECT_THAT(run.texts("names", "CLUSTERS"), ElementsAre("<b>1", "<b>6"));
    EXPECT_EQ(run.numbers("cluster")[6], 2);
    EXPECT_TRUE(run.geometries("CLUSTERS")[1].intersects(run.geometries()[6]));
}

INSTANTIATE_TEST_SUITE_P(Scans, SpatialScan, testing::Values("echelonscan", "circularscan", "flexiblescan"),
                         [](const auto& instance) { return std::string(instance.param); });

} // namespace
} // namespace clusterscope::test
