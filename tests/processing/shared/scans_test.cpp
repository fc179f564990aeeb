#include "tests/processing/harness/harness.h"

#include <qgsrenderer.h>

namespace clusterscope::test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

Outcome runScan(const QString& id, QVariantMap parameters, const QVariantMap& more = {}) {
    parameters.insert(more);
    parameters.insert("CLUSTERS", temporary);
    return runAlgorithm(id, parameters);
}

QVariantMap sampleDistricts() {
    return {{"INPUT", samplePath("districts.shp")},
            {"CASES", "cases"},
            {"POPULATION", "population"},
            {"NAME_FIELD", "name"},
            {"REPORT", temporary}};
}

QVariantMap sampleMonths() {
    return {{"INPUT", samplePath("districts.shp")},
            {"ID_FIELD", "id"},
            {"CASES_TABLE", samplePath("counts_by_month.csv")},
            {"TABLE_CASES", "cases"},
            {"TABLE_POPULATION", "population"},
            {"STRATA_FIELDS", "age_group"},
            {"TIME_FIELD", "month"},
            {"REPORT", temporary}};
}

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
    EXPECT_THAT(run.file(), HasSubstr("none had so strong a cluster"));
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

TEST(CircularScanAlgorithm, AddsUpPeriodsAndDescribesEllipses) {
    const Outcome run = runScan("circularscan", sampleMonths(), {{"SHAPE", 1}, {"SIMULATIONS", 99}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.log(), HasSubstr("6 periods were added up"));
    EXPECT_GT(run.numbers("elongation", "CLUSTERS")[0], 1);
    EXPECT_LT(run.numbers("statistic", "CLUSTERS")[0], run.number("LLR"));
}

TEST(FlexibleScanAlgorithm, RefusesAtOnceWhatWouldRunForDays) {
    EXPECT_THAT(runScan("flexiblescan", sampleDistricts(), {{"MAX_AREAS", 50}}), failsWith("Use at most"));
    EXPECT_THAT(runScan("flexiblescan", sampleDistricts(), {{"MAX_AREAS", 50}, {"RESTRICTED", true}}), succeeds());
}

TEST(EchelonScanAlgorithm, MarksTheClustersOnTheDendrogram) {
    const Outcome run =
        runScan("echelonscan", sampleDistricts(), {{"INDEX", 1}, {"DENDROGRAM", scratchPath("tree.svg")}});
    EXPECT_THAT(run.file("DENDROGRAM"), testing::AllOf(HasSubstr("Cluster 1"), HasSubstr("EBSMR")));
}

TEST(SpaceTimeScanAlgorithm, FindsTheSamplesOutbreakInMayAndJune) {
    const Outcome run = runScan("spacetimescan", sampleMonths(), {{"MAX_AREAS", 10}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_EQ(run.text("CLUSTER_START"), "5");
    EXPECT_EQ(run.text("CLUSTER_END"), "6");
    EXPECT_EQ(run.layer().featureCount(), 119);
}

using PublishedScan = PublicData;

TEST_F(PublishedScan, EchelonsOverTimeInNewMexico) {
    const Outcome run = runScan("echelonscan", {{"INPUT", publicPath("nm_counties.gpkg")},
                                                {"ID_FIELD", "county"},
                                                {"CASES_TABLE", publicPath("nm_lung.csv")},
                                                {"TABLE_CASES", "cases"},
                                                {"TABLE_POPULATION", "population"},
                                                {"STRATA_FIELDS", "age_group,sex"},
                                                {"TIME_FIELD", "period"},
                                                {"MAX_AREAS", 30}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("CLUSTER_AREAS"), 29);
    EXPECT_EQ(run.number("CLUSTER_CASES"), 1979);
    EXPECT_NEAR(run.number("CLUSTER_EXPECTED"), 1476.2406, 5e-5);
    EXPECT_NEAR(run.number("LLR"), 93.883, 5e-4);
    EXPECT_EQ(run.number("P_VALUE"), 0.001);
    EXPECT_EQ(run.texts("period").size(), 192U);
    EXPECT_EQ(std::ranges::count(run.numbers("cluster"), 1), 29);
}

TEST_F(PublishedScan, BernoulliEchelonsInNorthCarolina) {
    const Outcome run = runScan("echelonscan", {{"INPUT", publicPath("nc_sids.gpkg")},
                                                {"CASES", "SID74"},
                                                {"POPULATION", "BIR74"},
                                                {"MODEL", 1},
                                                {"MAX_AREAS", 20}});
    EXPECT_EQ(run.number("CLUSTER_AREAS"), 13);
    EXPECT_NEAR(run.number("LLR"), 16.54577, 5e-6);
}

TEST_F(PublishedScan, CirclesAboutOwnCoordinatesOfTheCounties) {
    const Outcome run = runScan("circularscan", {{"INPUT", publicPath("us_homicides.gpkg")},
                                                 {"CASES", "CASES90"},
                                                 {"POPULATION", "PO90"},
                                                 {"NAME_FIELD", "FIPS"},
                                                 {"X_FIELD", "X"},
                                                 {"Y_FIELD", "Y"},
                                                 {"SIMULATIONS", 0}});
    EXPECT_EQ(run.texts("names", "CLUSTERS")[0], "36005");
    EXPECT_NEAR(run.number("LLR"), 871.798311, 5e-7);
    EXPECT_EQ(run.numbers("areas", "CLUSTERS")[1], 485);
    EXPECT_NEAR(run.numbers("llr", "CLUSTERS")[1], 495.057136, 5e-7);
}

TEST_F(PublishedScan, CasesAndControlsInHumberside) {
    const Outcome run =
        runScan("circularscan",
                {{"INPUT", publicPath("humberside.gpkg")}, {"CASES", "cases"}, {"CONTROLS", "controls"}, {"MODEL", 1}});
    EXPECT_NEAR(run.number("LLR"), 4.836516, 5e-7);
    EXPECT_NEAR(run.number("P_VALUE"), 0.67, 0.05);
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 0);
}

TEST_F(PublishedScan, FeverVisitsInNewYork) {
    const Outcome run = runScan("spacetimescan", {{"INPUT", publicPath("nyc_fever.gpkg")},
                                                  {"CASES", "cases"},
                                                  {"TIME_FIELD", "date"},
                                                  {"START", "2001-11-01"},
                                                  {"END", "2001-11-24"},
                                                  {"MAX_RADIUS", 3000},
                                                  {"MAX_DURATION", 7},
                                                  {"PROSPECTIVE", true},
                                                  {"ALPHA", 0.22}});
    ASSERT_THAT(run, succeeds());
    EXPECT_NEAR(run.number("LLR"), 3.845418, 5e-7);
    EXPECT_NEAR(run.number("P_VALUE"), 0.17, 0.04);
    EXPECT_EQ(run.text("CLUSTER_START"), "2001-11-22");
    EXPECT_EQ(run.text("CLUSTER_END"), "2001-11-24");
    EXPECT_EQ(std::ranges::count(run.numbers("cluster"), 1), 4);
}

TEST(ImportSaTScanAlgorithm, GivesLayersThatTheScansTakeAsTheyAre) {
    const QString places = scratchPath("places.gpkg");
    const QString cases = scratchPath("cases.gpkg");
    const QString people = scratchPath("people.gpkg");
    ASSERT_THAT(runAlgorithm("importsatscan", {{"CASE_FILE", samplePath("outbreak.cas")},
                                               {"POPULATION_FILE", samplePath("outbreak.pop")},
                                               {"COORDINATES_FILE", samplePath("outbreak.geo")},
                                               {"CRS", "EPSG:32626"},
                                               {"OUTPUT", places},
                                               {"CASES_TABLE", cases},
                                               {"POPULATION_TABLE", people}}),
                succeeds());
    const Outcome imported =
        runScan("circularscan", {{"INPUT", places}, {"CASES", "cases"}, {"EXPECTED", "expected"}, {"MAX_AREAS", 1}});
    EXPECT_NEAR(imported.number("LLR"), runScan("circularscan", sampleMonths(), {{"MAX_AREAS", 1}}).number("LLR"),
                1e-9);
    const Outcome overTime = runScan("spacetimescan", {{"INPUT", places},
                                                       {"ID_FIELD", "id"},
                                                       {"CASES_TABLE", cases},
                                                       {"POPULATION_TABLE", people},
                                                       {"STRATA_FIELDS", "covariate1"},
                                                       {"TIME_FIELD", "time"},
                                                       {"TIME_UNIT", 2},
                                                       {"MAX_AREAS", 10}});
    ASSERT_THAT(overTime, succeeds());
    EXPECT_THAT(overTime.text("CLUSTER_START"), testing::StartsWith("2024-05"));
}

TEST(ImportSaTScanAlgorithm, PutsLatitudeFirstAndCatchesTheOtherOrder) {
    QVariantMap files{{"CASE_FILE", scratchFile("a.cas", "a 1\n")},
                      {"COORDINATES_FILE", scratchFile("a.geo", "a 35.1 -106.6\n")}};
    const Outcome run = runAlgorithm("importsatscan", files);
    EXPECT_EQ(run.layer().crs().authid(), "EPSG:4326");
    EXPECT_EQ(run.geometries()[0].asPoint(), QgsPointXY(-106.6, 35.1));
    files.insert({{"COORDINATES_FILE", scratchFile("b.geo", "a -106.6 35.1\n")}, {"COORDINATES", 1}});
    EXPECT_THAT(runAlgorithm("importsatscan", files), failsWith("Swap the columns"));
}

} // namespace
} // namespace clusterscope::test
