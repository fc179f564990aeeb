#include "methods/echelon/echelon.h"
#include "tests/processing/harness/area_layers.h"

#include <QFileInfo>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

TEST(EchelonAnalysis, WritesTheTablesOfTheFifteenCells) {
    const Outcome run = runAlgorithm("echelon", {{"INPUT", fifteenCells().id()},
                                                 {"FIELD", "h"},
                                                 {"NAME_FIELD", "name"},
                                                 {"ECHELONS", temporary},
                                                 {"PROFILES", temporary},
                                                 {"REPORT", temporary}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.numbers("echelon"), ElementsAre(7, 6, 5, 2, 5, 1, 1, 1, 5, 6, 3, 6, 7, 4, 7));
    EXPECT_THAT(run.numbers("level"), ElementsAre(0, 1, 2, 3, 2, 3, 3, 3, 2, 1, 2, 1, 0, 1, 0));
    EXPECT_THAT(run.numbers("cycle"), ElementsAre(1, 1, 1, 2, 1, 2, 2, 2, 1, 1, 2, 1, 1, 2, 1));
    EXPECT_EQ(run.texts("kind")[0], "foundation");
    EXPECT_EQ(run.texts("kind")[3], "peak");
    EXPECT_THAT(run.numbers("parent", "ECHELONS"), ElementsAre(5, 5, 6, 7, 6, 7, 0));
    EXPECT_THAT(run.numbers("order", "ECHELONS"), ElementsAre(1, 1, 1, 1, 2, 2, 2));
    EXPECT_THAT(run.numbers("length", "ECHELONS"), ElementsAre(2, 1, 1, 1, 1, 1, 0));
    EXPECT_THAT(run.numbers("scope", "PROFILES"), ElementsAre(0.6, 1));
    EXPECT_THAT(sixIndicators(run), ElementsAre(7, 4, 5, 2, 3, 9));
    EXPECT_EQ(run.number("STAGE"), 4);
    EXPECT_EQ(run.text("SHAPE_CODE"), "(((2)1)1)");
    EXPECT_THAT(run.file(), HasSubstr("4 peaks on 3 foundations. The highest reaches 5 at G and holds 3 areas."));
}

TEST(EchelonAnalysis, MissingValuesAreCountedAndCutTheMap) {
    const Outcome run = runAlgorithm(
        "echelon",
        {{"INPUT", rowOfSquares({"2,5", "NA", 3, 0, QVariant()}).id()}, {"FIELD", "h"}, {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("echelon"), ElementsAre(2, IsNan(), 1, 1, IsNan()));
    EXPECT_THAT(run.log(), HasSubstr("row 2 has no value (2 such rows in all)"));
    EXPECT_THAT(run.file(), HasSubstr("in 2 separate pieces"));
    EXPECT_THAT(runAlgorithm("echelon", {{"INPUT", rowOfSquares({"NA"}).id()}, {"FIELD", "h"}}),
                failsWith("no value in any row"));
    EXPECT_THAT(runAlgorithm("echelon", {{"INPUT", rowOfSquares({1, "<5"}).id()}, {"FIELD", "h"}}), failsWith("row 2"));
}

TEST(EchelonAnalysis, OneAreaOrOneValueIsOnePeak) {
    for (const QVariantList& values : {QVariantList{4}, QVariantList{0, 0, 0}}) {
        const Outcome run = runAlgorithm(
            "echelon",
            {{"INPUT", rowOfSquares(values).id()}, {"FIELD", "h"}, {"MAX_CYCLES", 1}, {"REPORT", temporary}});
        EXPECT_THAT(sixIndicators(run), ElementsAre(1, 1, 0, 1, 1, 0));
        EXPECT_THAT(run.file(), testing::Not(testing::ContainsRegex("[^a-zA-Z0-9+/]nan[^a-zA-Z0-9+/]")));
    }
}

TEST(EchelonAnalysis, TheTreeCanBeRestoredFromAShapefile) {
    const Outcome run = runAlgorithm("echelon", {{"INPUT", samplePath("districts.shp")},
                                                 {"FIELD", "rate_2024"},
                                                 {"MAX_CYCLES", 2},
                                                 {"OUTPUT", scratchPath("echelons.shp")}});
    const std::vector<double> parents = run.numbers("parent");
    const std::vector<double> values = run.numbers("ech_value");
    std::vector<RecordedCell> cells;
    for (const double echelon : run.numbers("echelon"))
        cells.push_back({std::llround(echelon), std::llround(parents[cells.size()]), values[cells.size()]});
    EXPECT_EQ(shapeCodeOf(restoreEchelons(cells)), run.text("SHAPE_CODE"));
}

/// Three squares in a row, with a row for each (square, year, value).
QVariantMap overYears(const std::vector<std::array<int, 3>>& rows) {
    std::vector<TestFeature> features;
    features.reserve(rows.size());
    for (const auto [square, year, value] : rows)
        features.push_back({boxWkt(100 * square, 0, 100 * square + 100, 100), {square, year, value}});
    return {{"INPUT",
             memoryLayer("Polygon?crs=EPSG:32626&field=id:integer&field=year:integer&field=h:integer", features).id()},
            {"FIELD", "h"},
            {"TIME_FIELD", "year"},
            {"REPORT", temporary}};
}

TEST(EchelonAnalysis, OverPeriodsAnAreaNeighboursItselfBeforeAndAfter) {
    const QVariantMap years = overYears(
        {{0, 10, 8}, {1, 10, 1}, {2, 10, 1}, {0, 8, 9}, {1, 8, 1}, {2, 8, 5}, {0, 9, 2}, {1, 9, 1}, {2, 9, 4}});
    for (const QString idField : {"id", ""})
        EXPECT_THAT(runAlgorithm("echelon", with(years, {{"ID_FIELD", idField}})).numbers("echelon"),
                    ElementsAre(2, 5, 5, 1, 5, 3, 4, 5, 3));
    EXPECT_THAT(runAlgorithm("echelon", with(years, {{"TIME_FIELD", ""}})).log(),
                HasSubstr("6 rows at the same place"));
    EXPECT_THAT(runAlgorithm("echelon", overYears({{0, 8, 1}, {1, 8, 2}, {0, 9, 3}})).log(),
                HasSubstr("no row for 1 combination"));
    EXPECT_THAT(runAlgorithm("echelon", overYears({{0, 8, 1}, {0, 8, 2}})), failsWith("row 2 is a second row"));
}

TEST(EchelonAnalysis, DrawsTheDendrogramAsAsked) {
    const QVariantMap cells{{"INPUT", fifteenCells().id()},
                            {"FIELD", "h"},
                            {"NAME_FIELD", "name"},
                            {"DENDROGRAM", scratchPath("tree.svg")}};
    const auto drawn = [&](const QVariantMap& options) {
        return runAlgorithm("echelon", with(cells, options)).file("DENDROGRAM");
    };
    const std::string usual = drawn({});
    EXPECT_THAT(usual, HasSubstr(">G<"));
    EXPECT_THAT(drawn({{"DENDROGRAM_NAMES", false}}), testing::Not(HasSubstr(">G<")));
    EXPECT_THAT(drawn({{"DENDROGRAM_Y_MAX", 3.5}}), testing::Not(HasSubstr(">G<")));
    EXPECT_NE(drawn({{"DENDROGRAM_TYPE", 1}}), usual);
    EXPECT_THAT(drawn({{"DENDROGRAM", scratchPath("tree.pdf")}}), testing::StartsWith("%PDF"));
    EXPECT_THAT(drawn({{"DENDROGRAM", scratchPath("tree.png")}}), testing::StartsWith("\x89PNG"));
    EXPECT_THAT(runAlgorithm("echelon", with(cells, {{"DENDROGRAM", scratchPath("tree.bmp")}})), failsWith(".svg"));
    EXPECT_THAT(runAlgorithm("echelon", with(cells, {{"DENDROGRAM_X_MIN", 1}})), failsWith("must be less than"));
}

using PublicEchelons = PublicData;

TEST_F(PublicEchelons, HomicidesMergeToThreeCyclesByNumberOrByScope) {
    const QVariantMap counties{
        {"INPUT", publicPath("us_homicides.gpkg")}, {"FIELD", "HR60"}, {"MERGE_STEPS", temporary}};
    for (const QVariantMap& merging : {QVariantMap{{"MAX_CYCLES", 3}}, QVariantMap{{"MIN_SCOPE", 0.9}}}) {
        const Outcome run = runAlgorithm("echelon", with(counties, merging));
        EXPECT_THAT(sixIndicators(run), ElementsAre(707, 378, 648, 34, 323, 28291));
        EXPECT_EQ(run.number("CYCLES"), 3);
        EXPECT_EQ(run.numbers("ne", "MERGE_STEPS").front(), 812);
        EXPECT_EQ(run.numbers("ne", "MERGE_STEPS").back(), 707);
    }
    EXPECT_THAT(runAlgorithm("echelon", with(counties, {{"MAX_CYCLES", 3}, {"MIN_SCOPE", 0.9}})),
                failsWith("Leave one of them empty"));
}

TEST_F(PublicEchelons, TheSeriesGivesTable8_5) {
    const Outcome run = runAlgorithm("echelonseries", {{"INPUT", publicPath("us_homicides.gpkg")},
                                                       {"FIELDS", QStringList{"HR60", "HR70", "HR80", "HR90"}},
                                                       {"MAX_CYCLES", 3}});
    EXPECT_THAT(run.numbers("unmerged"), ElementsAre(433, 454, 439, 449));
    EXPECT_THAT(run.numbers("stage"), ElementsAre(378, 395, 391, 384));
    EXPECT_EQ(run.number("LAST_STAGE"), 384);
}

TEST(EchelonAnalysis, TakesTheRatesOfEachPeriod) {
    const QString rates = scratchPath("rates.gpkg");
    ASSERT_THAT(runAlgorithm("rates", {{"INPUT", samplePath("districts.shp")},
                                       {"ID_FIELD", "id"},
                                       {"CASES_TABLE", samplePath("counts_by_month.csv")},
                                       {"TABLE_CASES", "cases"},
                                       {"TABLE_POPULATION", "population"},
                                       {"STRATA_FIELDS", "age_group"},
                                       {"TIME_FIELD", "month"},
                                       {"OUTPUT", rates}}),
                succeeds());
    const Outcome run = runAlgorithm("echelon", {{"INPUT", rates}, {"FIELD", "ebsmr"}, {"TIME_FIELD", "period"}});
    const std::vector<double> values = run.numbers("ebsmr");
    ASSERT_EQ(values.size(), 119 * 6);
    EXPECT_EQ(run.numbers("echelon")[std::ranges::max_element(values) - values.begin()], 1);
    EXPECT_THAT(run.log(), HasSubstr("for 119 areas"));
}

TEST(EchelonSeries, AgreesWithAnAnalysisOfEachField) {
    const QStringList fields{"rate_2024", "rate_2021"};
    const Outcome series = runAlgorithm(
        "echelonseries",
        {{"INPUT", samplePath("districts.shp")}, {"FIELDS", fields}, {"AREAS", temporary}, {"REPORT", temporary}});
    for (int period = 0; period < 2; ++period) {
        const Outcome single =
            runAlgorithm("echelon", {{"INPUT", samplePath("districts.shp")}, {"FIELD", fields[period]}});
        EXPECT_EQ(series.texts("shape_code")[period], single.text("SHAPE_CODE"));
        series.layer("AREAS").setSubsetString("field = '" + fields[period] + "'");
        EXPECT_EQ(series.numbers("echelon", "AREAS"), single.numbers("echelon"));
    }
    EXPECT_THAT(series.file(), HasSubstr("rate_2021"));
}

} // namespace
} // namespace clusterscope::test
