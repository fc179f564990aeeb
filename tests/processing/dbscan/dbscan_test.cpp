#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

TEST_F(PublicData, DbscanAlgorithmOnDengue2002) {
    const Outcome run = runOnDengue("dbscan", "dengue_2002", {{"CLUSTERS", temporary}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("EPS_USED"), 101.5625);
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 317);
    EXPECT_EQ(run.number("NUM_NOISE"), 825);
    EXPECT_EQ(run.number("NUM_CORE"), 3471);
    EXPECT_EQ(sumOf(run.numbers("num_core", "CLUSTERS")), 3471);
    EXPECT_EQ(run.numbers("cluster_size", "CLUSTERS").front(), run.number("LARGEST"));
    EXPECT_EQ(
        std::ranges::count_if(run.geometries("CLUSTERS"), [](const QgsGeometry& each) { return each.isGeosValid(); }),
        317);
    EXPECT_THAT(run.file(), HasSubstr("k-distance"));
}

TEST(DbscanAlgorithm, LabelsEachPointAndKeepsItsAttributes) {
    std::vector<TestFeature> features;
    for (const int x : {0, 10, 20, 100, 200, 200, 200, 200})
        features.push_back({QString("POINT(%1 4000000)").arg(500000 + x), {x < 150 ? "west" : "east"}});
    const Outcome run =
        runAlgorithm("dbscan", {{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=side:string", features).id()},
                                {"EPS", 10},
                                {"SIMULATIONS", 0},
                                {"GROUP_FIELD", "side"},
                                {"CLUSTERS", temporary},
                                {"SUMMARY", temporary},
                                {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("cluster_id"), ElementsAre(2, 2, 2, IsNan(), 1, 1, 1, 1));
    EXPECT_THAT(run.numbers("cluster_size"), ElementsAre(3, 3, 3, IsNan(), 4, 4, 4, 4));
    EXPECT_THAT(run.texts("role"), ElementsAre("border", "core", "border", "noise", "core", "core", "core", "core"));
    EXPECT_EQ(run.texts("side").back(), "east");
    EXPECT_THAT(run.numbers("num_noise", "SUMMARY"), ElementsAre(0, 1));
    EXPECT_NEAR(run.geometries("CLUSTERS").at(1).boundingBox().width(), 30, 1e-6);
    EXPECT_NEAR(run.numbers("area", "CLUSTERS").at(1), run.geometries("CLUSTERS").at(1).area(), 1e-3);
    EXPECT_THAT(run.log(), testing::Not(HasSubstr("bounding box")));
}

TEST(DbscanAlgorithm, FindingNoClusterIsAResult) {
    const Outcome run =
        runOnSample("dbscan", {{"EPS", 1}, {"MIN_POINTS", 500}, {"CLUSTERS", temporary}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 0);
    EXPECT_EQ(run.layer("CLUSTERS").featureCount(), 0);
    EXPECT_GE(run.layer("CLUSTERS").fields().indexOf("cluster_id"), 0);
    EXPECT_THAT(run.file(), HasSubstr("There is no cluster"));
}

TEST(DbscanAlgorithm, HalvesTheDistanceWithEachLevel) {
    EXPECT_EQ(runOnSample("dbscan", {{"LEVEL_OFFSET", 1}}).number("EPS_USED"),
              runOnSample("criticalscale").number("RADIUS") / 2);
    EXPECT_THAT(runOnSample("dbscan", {{"EPS", -5}}), failsWith("EPS"));
}

TEST(DbscanAlgorithm, WithSimulationsOnlyTheOutbreakIsMoreThanThePopulationExplains) {
    QVariantMap parameters{{"POPULATION_RASTER", samplePath("population.tif")},
                           {"EPS", 150},
                           {"MIN_POINTS", 12},
                           {"SIMULATIONS", 0},
                           {"CLUSTERS", temporary},
                           {"REPORT", temporary}};
    const Outcome untested = runOnSample("dbscan", parameters);
    EXPECT_TRUE(std::isnan(untested.number("NUM_SIGNIFICANT")));
    EXPECT_THAT(untested.file(), testing::HasSubstr("does not test it"));

    parameters.remove("SIMULATIONS");
    const Outcome tested = runOnSample("dbscan", parameters);
    EXPECT_EQ(tested.numbers("expected", "CLUSTERS"), untested.numbers("expected", "CLUSTERS"));
    EXPECT_EQ(tested.number("NUM_SIGNIFICANT"), sumOf(tested.numbers("significant", "CLUSTERS")));
    EXPECT_THAT(tested.number("NUM_SIGNIFICANT"),
                testing::AllOf(testing::Gt(0), testing::Lt(tested.number("NUM_CLUSTERS"))));
    const std::vector<double> significant = tested.numbers("significant");
    const std::vector<std::string> strains = tested.texts("strain");
    double ofOutbreak = 0;
    for (std::size_t row = 0; row < strains.size(); ++row)
        ofOutbreak += significant[row] == 1 && strains[row] == "B";
    EXPECT_GT(2 * ofOutbreak, std::ranges::count(significant, 1));
}

TEST(DbscanInTime, PartsTwoOutbreaksAtOnePlaceAndCountsAMissingDateAsNoise) {
    std::vector<TestFeature> cases;
    for (const char* onset :
         {"2024-01-01", "2024-01-04", "2024-01-07", "2024-01-07", "2024-05-01", "2024-05-02", "2024-05-03", ""})
        cases.push_back({QString("POINT(%1 0)").arg(500'000 + cases.size()), {onset}});
    QVariantMap parameters{{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=onset:string", cases).id()},
                           {"EPS", 20},
                           {"TIME_FIELD", "onset"},
                           {"CLUSTERS", temporary},
                           {"SIMULATIONS", 19}};
    EXPECT_THAT(runAlgorithm("dbscan", parameters), failsWith("need both"));
    parameters["EPS_TIME"] = 3;
    const Outcome run = runAlgorithm("dbscan", parameters);
    EXPECT_THAT(run.numbers("cluster_size", "CLUSTERS"), testing::ElementsAre(4, 3));
    EXPECT_THAT(run.texts("end", "CLUSTERS"), testing::ElementsAre("2024-01-07", "2024-05-03"));
    EXPECT_EQ(run.texts("role").back(), "noise");
    EXPECT_EQ(run.number("NUM_SIGNIFICANT"), 0);
    EXPECT_THAT(run.log(), testing::HasSubstr("Such cases count as noise."));
}

} // namespace clusterscope::test
