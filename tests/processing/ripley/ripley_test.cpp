#include "tests/processing/harness/harness.h"

namespace clusterscope::test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

const QString hectare = "500000,500100,0,100";

/// In that hectare: a regular "grid", a tight "clump", and one point "alone".
QString threeGroups() {
    std::vector<TestFeature> features{{"POINT(500050 50)", {"alone"}}};
    for (int i = 0; i < 100; ++i) {
        features.push_back({QString("POINT(%1 %2)").arg(500'005 + 10 * (i % 10)).arg(5 + 10 * (i / 10)), {"grid"}});
        if (i < 30)
            features.push_back({QString("POINT(%1 %2)").arg(500'020 + i % 6).arg(20 + i / 6), {"clump"}});
    }
    return memoryLayer("Point?crs=EPSG:32626&field=kind:string", features).id();
}

Outcome runOnHectare(const QString& id, QVariantMap parameters) {
    parameters.insert({{"INPUT", threeGroups()}, {"EXTENT", hectare}});
    return runAlgorithm(id, parameters);
}

TEST_F(PublicData, NearestNeighbourAlgorithmOnDengue2002) {
    QVariantMap parameters{
        {"INPUT", publicPath("dengue_2002.gpkg")}, {"AREA", publicPath("dengue_area.gpkg")}, {"SIMULATIONS", 0}};
    const Outcome run = runAlgorithm("nearestneighbour", parameters);
    EXPECT_NEAR(run.number("MEAN_DISTANCE"), 30.3880, 0.00005);
    EXPECT_NEAR(run.number("R"), 0.309898, 5e-7);
    EXPECT_LT(run.number("P_VALUE"), 1e-9);
    EXPECT_THAT(run.number("MC_P_VALUE"), IsNan());
    EXPECT_EQ(run.text("PATTERN"), "clustered");
    parameters["CORRECTION"] = 1;
    EXPECT_NEAR(runAlgorithm("nearestneighbour", parameters).number("R"), 0.307965, 5e-7);
}

TEST(NearestNeighbourAlgorithm, TestsEachGroup) {
    const Outcome run = runOnHectare("nearestneighbour", {{"GROUP_FIELD", "kind"},
                                                          {"ORDERS", 2},
                                                          {"SIMULATIONS", 99},
                                                          {"G_FUNCTION", temporary},
                                                          {"SUMMARY", temporary},
                                                          {"REPORT", temporary}});
    EXPECT_THAT(run.texts("pattern", "SUMMARY"), ElementsAre("", "clustered", "dispersed"));
    EXPECT_THAT(run.texts("note", "SUMMARY")[0], HasSubstr("at least 2 points"));
    EXPECT_THAT(run.numbers("distance"), ElementsAre(1, 1, 10, 10));
    EXPECT_EQ(run.numbers("g", "G_FUNCTION").size(), 200);
    EXPECT_THAT(run.file(), HasSubstr("clustered: clump; dispersed: grid"));
}

TEST(NearestNeighbourAlgorithm, RefusesDonnellyInAnIrregularArea) {
    EXPECT_THAT(
        runAlgorithm("nearestneighbour",
                     {{"INPUT", samplePath("cases.gpkg")}, {"AREA", samplePath("town.gpkg")}, {"CORRECTION", 1}}),
        failsWith("only for rectangles"));
}

TEST_F(PublicData, RipleyAlgorithmOnDengue2002) {
    const std::array expected{5126178.0, 5258374.9, 5258308.9, 5104624.5};
    for (int correction = 0; correction < 4; ++correction) {
        const Outcome run = runAlgorithm("ripley", {{"INPUT", publicPath("dengue_2002.gpkg")},
                                                    {"AREA", publicPath("dengue_area.gpkg")},
                                                    {"MAX_DISTANCE", 1000},
                                                    {"STEPS", 2},
                                                    {"CORRECTION", correction},
                                                    {"SIMULATIONS", 0}});
        EXPECT_THAT(run.numbers("r"), ElementsAre(500, 1000));
        EXPECT_NEAR(run.numbers("k")[0], expected[correction], 0.05);
        EXPECT_THAT(run.numbers("glob_upper"), Each(IsNan()));
        EXPECT_THAT(run.number("P_VALUE"), IsNan());
    }
}

TEST(RipleyAlgorithm, SaysAtWhichDistancesEachGroupClusters) {
    const Outcome run = runOnHectare(
        "ripley",
        {{"GROUP_FIELD", "kind"}, {"MAX_DISTANCE", 9}, {"STEPS", 3}, {"SUMMARY", temporary}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_THAT(run.texts("pattern", "SUMMARY"), ElementsAre("", "clustered", "dispersed"));
    EXPECT_THAT(run.texts("verdict"),
                ElementsAre("clustered", "clustered", "clustered", "dispersed", "dispersed", "dispersed"));
    EXPECT_THAT(run.file(), HasSubstr("The points cluster from 3 m to 9 m"));
}

TEST(RipleyAlgorithm, BorderCorrectionGivesNullWhereNoPointIsLeft) {
    const Outcome run =
        runOnHectare("ripley", {{"MAX_DISTANCE", 60}, {"STEPS", 3}, {"CORRECTION", 2}, {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("k")[2], IsNan());
    EXPECT_LE(run.number("P_VALUE"), 1);
    EXPECT_LT(run.number("PEAK_DISTANCE"), 60);
    EXPECT_THAT(run.log(), HasSubstr("take no part in the test"));
}

TEST(RipleyAlgorithm, RefusesADistanceLargerThanTheAreaAndWarnsOfTooFewSimulations) {
    EXPECT_THAT(runOnHectare("ripley", {{"MAX_DISTANCE", 101}}), failsWith("larger than the study area"));
    EXPECT_THAT(runOnHectare("ripley", {{"SIMULATIONS", 18}}).log(), HasSubstr("Use at least 19"));
}

} // namespace
} // namespace clusterscope::test
