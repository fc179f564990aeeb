#include "tests/processing/harness/area_layers.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

QString casesWithAgeAndOnset() {
    return memoryLayer("Point?crs=EPSG:32626&field=age:string&field=onset:date",
                       {{"Point (500050 50)", {"old", QDate(2024, 1, 1)}},
                        {"Point (500100 50)", {"old", QDate(2024, 1, 9)}},
                        {"Point (500150 50)", {"young", QDate(2024, 1, 14)}},
                        {"Point (500950 50)", {"young", QDate(2024, 1, 14)}}})
        .id();
}

TEST(PrepareCounts, CountsEachPointOnceAndSaysHowManyAreInNoArea) {
    const Outcome run = runAlgorithm("preparecounts", {{"INPUT", rowOfSquares({100, 100, 100}).id()},
                                                       {"CASE_POINTS", casesWithAgeAndOnset()},
                                                       {"POPULATION", "h"},
                                                       {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("cases"), ElementsAre(2, 1, 0));
    EXPECT_THAT(run.numbers("expected"), ElementsAre(1, 1, 1));
    EXPECT_THAT(run.file(), HasSubstr("1 of 4 cases"));
}

TEST(PrepareCounts, BinsPointsByDateAndAdjustsForTheirStrata) {
    const Outcome run = runAlgorithm(
        "preparecounts", {{"INPUT", rowOfSquares({1, 1}).id()},
                          {"ID_FIELD", "id"},
                          {"CASE_POINTS", casesWithAgeAndOnset()},
                          {"POPULATION_TABLE", scratchFile("people.csv", "id,young,old\n01,100,300\n02,300,100\n")},
                          {"STRATA_FIELDS", "age"},
                          {"TIME_FIELD", "onset"},
                          {"TIME_STEP", 1},
                          {"TIME_UNIT", 1}});
    EXPECT_THAT(run.texts("start"), ElementsAre("2024-01-01", "2024-01-08", "2024-01-01", "2024-01-08"));
    EXPECT_THAT(run.numbers("cases"), ElementsAre(1, 1, 0, 1));
    EXPECT_THAT(run.numbers("expected"), ElementsAre(0.875, 0.875, 0.625, 0.625));
}

TEST(PrepareCounts, ItsLayerGivesTheSameScanAsTheTables) {
    const QVariantMap tables{{"INPUT", samplePath("districts.shp")},
                             {"ID_FIELD", "id"},
                             {"CASES_TABLE", samplePath("counts_by_month.csv")},
                             {"TIME_FIELD", "month"}};
    const QString prepared = scratchPath("prepared.gpkg");
    ASSERT_THAT(runAlgorithm("preparecounts", with(tables, {{"OUTPUT", prepared}})), succeeds());
    const Outcome plain = runAlgorithm("spacetimescan", {{"INPUT", prepared},
                                                         {"ID_FIELD", "id"},
                                                         {"CASES", "cases"},
                                                         {"POPULATION", "population"},
                                                         {"EXPECTED", "expected"},
                                                         {"TIME_FIELD", "start"},
                                                         {"SIMULATIONS", 9}});
    EXPECT_NEAR(plain.number("LLR"), runAlgorithm("spacetimescan", with(tables, {{"SIMULATIONS", 9}})).number("LLR"),
                1e-9);
}

} // namespace
} // namespace clusterscope::test
