#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

QString chancePath(const QString& file) {
    return inputPath("chance/" + file);
}

Outcome runOnTable(const QString& id, const QString& table, const QVariantMap& more) {
    return runScan(id,
                   {{"INPUT", chancePath("areas.geojson")},
                    {"ID_FIELD", "code"},
                    {"MISSING", 1},
                    {"CASES_TABLE", chancePath(table)},
                    {"REPORT", temporary}},
                   more);
}

Outcome runOnUntidyCases(const QString& id, const QString& scene, QVariantMap more = {}) {
    more.insert({{"INPUT", chancePath(scene + ".geojson")}, {"REPORT", temporary}});
    if (id != "knox")
        more["POPULATION_RASTER"] = chancePath("population.tif");
    if (id == "analysecases" || id == "knox")
        more["TIME_FIELD"] = "onset";
    return runAlgorithm(id, more);
}

TEST(RobustScans, TakeUnevenDistrictsForNoClusterAndKeepTheClassicalNumbers) {
    const QVariantMap uneven{{"INPUT", chancePath("uneven_districts.geojson")},
                             {"CASES", "cases"},
                             {"POPULATION", "population"},
                             {"REPORT", temporary}};
    for (const char* id : {"circularscan", "echelonscan", "flexiblescan"}) {
        SCOPED_TRACE(id);
        const Outcome robust = runScan(id, uneven);
        const Outcome classical = runScan(id, uneven, {{"ROBUST", false}});
        EXPECT_LT(robust.number("P_VALUE"), 0.05);
        EXPECT_GT(robust.number("P_ROBUST"), 0.05);
        EXPECT_EQ(robust.number("NUM_ROBUST"), 0);
        EXPECT_NEAR(robust.number("DISPERSION"), 0.2, 0.05);
        EXPECT_THAT(robust.file(), HasSubstr("high, but areas here differ that much anyway"));
        EXPECT_EQ(robust.numbers("p_value", "CLUSTERS"), classical.numbers("p_value", "CLUSTERS"));
        EXPECT_TRUE(std::isnan(classical.number("P_ROBUST")));
    }
}

TEST(RobustScans, StillFindTheSamplesOutbreakWithAnIntervalAndACore) {
    for (const char* id : {"circularscan", "echelonscan", "flexiblescan"}) {
        SCOPED_TRACE(id);
        const Outcome run = runScan(id, sampleDistricts());
        EXPECT_LE(run.numbers("p_robust", "CLUSTERS").at(0), 0.05);
        const double ratio = run.numbers("smr", "CLUSTERS").at(0);
        EXPECT_LT(run.numbers("ratio_low", "CLUSTERS").at(0), ratio);
        EXPECT_GT(run.numbers("ratio_high", "CLUSTERS").at(0), ratio);
        const auto [least, most] = std::ranges::minmax(run.numbers("certainty"));
        EXPECT_LT(least, 0.05);
        EXPECT_GT(most, 0.9);
    }
}

TEST(RobustScans, FindALargeOutbreakInAShortStudyAndNotItsMirrorImage) {
    for (const int model : {0, 2}) {
        const Outcome run = runScan("spacetimescan", sampleMonths(), {{"MODEL", model}});
        EXPECT_LE(run.numbers("p_robust", "CLUSTERS").at(0), 0.01);
        const std::vector<double> pValues = run.numbers("p_robust", "CLUSTERS");
        const std::vector<std::string> ends = run.texts("end", "CLUSTERS");
        for (std::size_t cluster = 0; cluster < ends.size(); ++cluster)
            EXPECT_TRUE(pValues[cluster] > 0.05 || ends[cluster] == ends.front()) << model << ' ' << cluster;
    }
}

TEST(RobustScans, TakeOneSeasonForARiseEverywhere) {
    const Outcome run = runOnTable("spacetimescan", "season.csv", {{"POPULATION", "population"}});
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 3);
    EXPECT_EQ(run.number("NUM_ROBUST"), 0);
    EXPECT_THAT(run.file(), AllOf(HasSubstr("That is a rise everywhere."), Not(HasSubstr("between regions"))));
}

TEST(RobustSurveillance, GivesNoSignalForAWinterOrALaboratoryThatStopsOrStarts) {
    const auto check = [](const char* table, QVariantMap more, const char* words) {
        more["END"] = "2026-01-05";
        const Outcome run = runOnTable("surveillance", table, more);
        EXPECT_EQ(run.number("NUM_CLUSTERS"), 0) << table;
        EXPECT_THAT(run.log(), HasSubstr(words));
        more["ROBUST"] = false;
        EXPECT_GT(runOnTable("surveillance", table, more).number("NUM_CLUSTERS"), 0) << table;
    };
    check("winter.csv", {{"POPULATION", "population"}}, "a rise everywhere");
    check("lab_stops.csv", {}, "seem to have stopped reporting");
    check("lab_starts.csv", {}, "seem to have begun reporting on 8 Oct 2025");
}

TEST(RobustSurveillance, GivesNoSignalForAnOldOutbreakNoisyCountsOrAFamily) {
    const auto onWards = [](const char* table, const QVariantMap& more) {
        return runScan(
            "surveillance",
            {{"INPUT", chancePath("wards.geojson")}, {"ID_FIELD", "name"}, {"CASES_TABLE", chancePath(table)}}, more);
    };
    EXPECT_EQ(onWards("ended.csv", {}).number("NUM_CLUSTERS"), 0);
    EXPECT_EQ(onWards("ended.csv", {{"MAX_DURATION", 30}}).number("NUM_CLUSTERS"), 0);
    EXPECT_EQ(onWards("noisy.csv", {}).number("NUM_CLUSTERS"), 0);
    const Outcome family = runScan(
        "surveillance", {{"INPUT", chancePath("one_family.geojson")}, {"TIME_FIELD", "onset"}, {"END", "2026-01-05"}});
    EXPECT_EQ(family.number("NUM_CLUSTERS"), 0);
    EXPECT_THAT(family.log(), HasSubstr("One address has 5 cases"));
}

/// Two years of ten cases a week in each ward, but for Ashby's last eight weeks.
Outcome watchAshby(const std::array<int, 8>& lastWeeks) {
    QByteArray table = "ward,week_start,cases\n";
    Random random(1);
    for (const QByteArray ward :
         {"Ashby", "Brook End", "Colwick", "Dunmere", "Eastholt", "Fenton", "Gorse Hill", "Harby", "Inglewood"})
        for (int week = 0; week < 104; ++week)
            table += ward + ',' + QDate(2022, 1, 3).addDays(7LL * week).toString(Qt::ISODate).toUtf8() + ',' +
                     QByteArray::number(ward == "Ashby" && week >= 96 ? lastWeeks[week - 96]
                                                                      : static_cast<int>(random.poisson(10))) +
                     '\n';
    return runScan("surveillance", {{"INPUT", chancePath("wards.geojson")},
                                    {"ID_FIELD", "name"},
                                    {"CASES_TABLE", scratchFile("weeks.csv", table)}});
}

TEST(RobustSurveillance, TellsAnOutbreakFromOneThatIsOverAndFromABatch) {
    const Outcome ongoing = watchAshby({10, 10, 10, 10, 20, 30, 40, 40});
    EXPECT_EQ(ongoing.number("NUM_CLUSTERS"), 1);
    EXPECT_THAT(ongoing.log(), HasSubstr("Its recurrence interval is more than 2 years."));
    const Outcome over = watchAshby({10, 40, 50, 40, 20, 10, 9, 10});
    EXPECT_EQ(over.number("NUM_CLUSTERS"), 0);
    EXPECT_THAT(over.log(), HasSubstr("An outbreak in Ashby is over"));
    const Outcome batch = watchAshby({10, 10, 10, 0, 0, 0, 0, 52});
    EXPECT_EQ(batch.number("NUM_CLUSTERS"), 0);
    EXPECT_THAT(batch.log(), HasSubstr("like a batch"));
}

TEST(RobustCases, FindNoClusterInUntidyPlacesAndSayWhatTheySaw) {
    for (const auto& [scene, words] : {std::pair{"duplicates", "12 rows repeat another's place and date"},
                                       {"default_address", "One address has 12 cases"},
                                       {"one_family", "One address has 5 cases"},
                                       {"households", "addresses have several cases"},
                                       {"rounded", "a lattice of 790 m by 1,110 m"},
                                       {"part_covered", "the hull of the cases"}}) {
        const Outcome run = runOnUntidyCases("analysecases", scene);
        EXPECT_GT(run.number("P_VALUE"), 0.05) << scene;
        EXPECT_GT(run.number("INTERACTION_P_VALUE"), 0.05) << scene;
        EXPECT_THAT(run.text("VERDICT"), HasSubstr(words));
    }
    const Outcome masked = runOnUntidyCases("analysecases", "masked", {{"LOCATION_ERROR", 500}});
    EXPECT_GT(masked.number("P_VALUE"), 0.05);
    EXPECT_THAT(masked.log(), HasSubstr("blurred over 500 m"));
}

TEST(RobustCases, CompareCasesWithTheControlsOfTheirOwnTime) {
    const Outcome run = runAlgorithm(
        "analysecases",
        {{"INPUT", chancePath("tests_dated.geojson")}, {"CASE_FIELD", "positive"}, {"TIME_FIELD", "date"}});
    EXPECT_GT(run.number("P_VALUE"), 0.5);
    EXPECT_GT(run.number("INTERACTION_P_VALUE"), 0.5);
}

TEST(RobustCases, FindADiscInTheCityAndGiveItsWidth) {
    const Outcome run =
        runOnUntidyCases("analysecases", "disc_2km", {{"CLUSTERS", temporary}, {"CERTAINTY", temporary}});
    EXPECT_NEAR(run.number("SCALE"), 2000, 400);
    EXPECT_GT(run.numbers("ratio_low", "CLUSTERS").at(0), 1.5);
    EXPECT_THAT(run.numbers("certainty", "CERTAINTY"), testing::ElementsAre(0.25, 0.5, 0.75));
    EXPECT_NEAR(run.numbers("area", "CERTAINTY").at(2) / run.numbers("area", "CLUSTERS").at(0), 0.75, 0.3);
    EXPECT_THAT(run.file(), HasSubstr("Its core"));
    const Outcome ripley = runOnUntidyCases("ripley", "disc_2km");
    EXPECT_GT(ripley.number("P_VALUE"), 0.5);
    EXPECT_LT(ripley.number("P_ROBUST"), 0.05);
    EXPECT_EQ(ripley.text("PATTERN"), "clustered");
    const Outcome risk = runOnUntidyCases("relativerisk", "disc_2km", {{"CONTOURS", temporary}});
    EXPECT_LT(risk.number("P_ROBUST"), 0.05);
    EXPECT_THAT(risk.texts("direction", "CONTOURS"), testing::Contains("high"));
    EXPECT_TRUE(
        runOnUntidyCases("relativerisk", "households", {{"CONTOURS", temporary}}).geometries("CONTOURS").empty());
}

TEST(RobustCases, GiveADensityClusterAnInterval) {
    const Outcome run =
        runOnUntidyCases("dbscan", "disc_2km", {{"EPS", 300}, {"MIN_POINTS", 5}, {"CLUSTERS", temporary}});
    const double ratio = run.numbers("cluster_size", "CLUSTERS").at(0) / run.numbers("expected", "CLUSTERS").at(0);
    EXPECT_THAT(run.numbers("ratio_low", "CLUSTERS").at(0), AllOf(testing::Gt(1), testing::Lt(ratio)));
    EXPECT_GT(run.numbers("ratio_high", "CLUSTERS").at(0), ratio);
}

TEST(RobustCases, OverruleThePublishedTestsThatAnAddressOrRoundingMisleads) {
    const auto check = [](const char* id, const char* scene, const QVariantMap& more) {
        const Outcome run = runOnUntidyCases(id, scene, more);
        EXPECT_LE(run.number("P_VALUE"), 0.05) << id << ' ' << scene;
        EXPECT_GT(run.number("P_ROBUST"), 0.05) << id << ' ' << scene;
        EXPECT_THAT(run.file(), HasSubstr("at face value")) << id << ' ' << scene;
    };
    check("knox", "households", {{"DISTANCE", 200}, {"TIME_WINDOW", 14}});
    check("ripley", "households", {});
    check("ripley", "rounded", {});
    check("dbscan", "default_address", {{"EPS", 100}});
    check("hdbscan", "default_address", {});
}

} // namespace
} // namespace clusterscope::test
