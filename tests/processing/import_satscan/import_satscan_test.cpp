#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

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
