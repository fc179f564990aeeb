#include "tests/processing/harness/area_layers.h"
#include "tests/processing/shared/reading/answers.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

QVariantMap onWards(const QString& cases, const QVariantMap& more = {}) {
    return with({{"INPUT", inputPath("chance/wards.geojson")},
                 {"ID_FIELD", "name"},
                 {"CASES_TABLE", inputPath("casework/" + cases)}},
                more);
}

TEST(PlaceNames, AccentsAndACheckDigitDoNotMatter) {
    for (const auto& [field, file] : {std::pair{"town", "no_accents.csv"}, {"code7", "six_digits.csv"}})
        EXPECT_EQ(runAlgorithm("preparecounts", {{"INPUT", inputPath("times/areas.geojson")},
                                                 {"ID_FIELD", field},
                                                 {"CASES_TABLE", inputPath(QString("tables/") + file)}})
                      .number("TOTAL_CASES"),
                  110)
            << file;
}

TEST(PlaceNames, AMisspeltAreaIsMissingUntilItsNameIsReviewed) {
    const QVariantMap values = onWards("spelling.csv", {{"POPULATION", "population"}});
    const Outcome before = runAlgorithm("rates", values);
    EXPECT_TRUE(std::isnan(before.numbers("smr").at(2)));
    EXPECT_THAT(before.log(), HasSubstr(R"("Colwik" (60 cases; perhaps "Colwick"))"));

    const Outcome listed = runAlgorithm("matchplaces", onWards("spelling.csv"));
    EXPECT_THAT(listed.texts("name"), ElementsAre("Colwik"));
    EXPECT_THAT(listed.numbers("cases"), ElementsAre(60));
    EXPECT_THAT(listed.texts("candidates"), ElementsAre("Colwick"));
    EXPECT_THAT(listed.texts("area"), ElementsAre(""));

    const QVariantMap reviewed{
        {"PLACE_NAMES", scratchFile("names.csv", "name,cases,area,candidates\nColwik,60,Colwick,Colwick\n")}};
    EXPECT_EQ(runAlgorithm("rates", with(values, reviewed)).number("TOTAL_CASES"), 142);
    const Outcome again =
        runAlgorithm("matchplaces", onWards("spelling.csv", with(reviewed, {{"ALL_NAMES", temporary}})));
    EXPECT_EQ(again.number("NUM_NAMES"), 0);
    EXPECT_THAT(again.texts("area", "ALL_NAMES"), ElementsAre("Colwick"));

    const Outcome offMap =
        runAlgorithm("rates", with(values, {{"PLACE_NAMES", scratchFile("off.csv", "name,area\ncolwik,-\n")}}));
    EXPECT_EQ(offMap.numbers("smr").at(2), 0);
    EXPECT_THAT(
        runAlgorithm("rates", with(values, {{"PLACE_NAMES", scratchFile("bad.csv", "name,area\nColwik,Calwich\n")}})),
        failsWith(R"(line 2, column "area": "Calwich" is not one area)"));
}

TEST(PlaceNames, AKeyMayBeSeveralColumns) {
    const QString areas =
        memoryLayer("Point?crs=EPSG:32626&field=code:string&field=district:string&field=chiefdom:string",
                    {{"POINT(0 0)", {"a", "Bo", "Koya"}},
                     {"POINT(9 0)", {"b", "Kenema", "Koya"}},
                     {"POINT(0 9)", {"c", "Bo", "Kakua"}}})
            .id();
    const QVariantMap values{
        {"INPUT", areas},
        {"CASES_TABLE", scratchFile("cases.csv", "adm2,adm3,cases\nBO,Koya,1\nKenema,KOYA,2\nBo,Kakua,4\n")}};
    EXPECT_THAT(runAlgorithm("preparecounts", with(values, {{"ID_FIELD", "chiefdom"}})), failsWith("WITHIN_FIELD"));
    for (const QVariantMap& key : {QVariantMap{{"ID_FIELD", "chiefdom"}, {"WITHIN_FIELD", "district"}},
                                   {{"ID_FIELD", "district,chiefdom"}, {"TABLE_ID_FIELD", "adm2,adm3"}}})
        EXPECT_THAT(runAlgorithm("preparecounts", with(values, key)).numbers("cases"), ElementsAre(1, 2, 4));
    const Outcome listed = runAlgorithm(
        "matchplaces", with(values, {{"ID_FIELD", "code"}, {"NAME_FIELD", "chiefdom"}, {"TABLE_ID_FIELD", "adm3"}}));
    EXPECT_THAT(listed.numbers("cases"), ElementsAre(3));
    EXPECT_THAT(listed.texts("candidates"), ElementsAre("a; b"));
}

TEST(PlaceNames, PolygonsWithTheSameIdAreOneAreaOnceThatIsSaid) {
    const QString chiefdoms = memoryLayer("Polygon?crs=EPSG:32626&field=district:string&field=chiefdom:string&"
                                          "field=people:integer&field=in_district:integer",
                                          {{boxWkt(0, 0, 10, 10), {"Bo", "Kakua", 100, 400}},
                                           {boxWkt(20, 0, 30, 10), {"Kenema", "Nongowa", 600, 600}},
                                           {boxWkt(10, 0, 20, 10), {"Bo", "Koya", 300, 400}}})
                                  .id();
    const QVariantMap values{{"INPUT", chiefdoms},
                             {"ID_FIELD", "district"},
                             {"CASES_TABLE", scratchFile("cases.csv", "district,cases\nBo,3\nKenema,7\n")}};
    EXPECT_THAT(runAlgorithm("rates", with(values, {{"POPULATION", "people"}})), failsWith("--AREA_PARTS=1"));
    for (const auto& [rule, field] : {std::pair(1, "people"), {2, "in_district"}}) {
        const Outcome run = runAlgorithm("rates", with(values, {{"POPULATION", field}, {"AREA_PARTS", rule}}));
        EXPECT_THAT(run.numbers("expected"), ElementsAre(4, 6));
        EXPECT_THAT(run.texts("chiefdom"), ElementsAre("", "Nongowa"));
        EXPECT_EQ(run.geometries().at(0).area(), 200);
        EXPECT_EQ(run.geometries().at(0).length(), 60);
    }
}

TEST(PlaceNames, EachTableHasItsOwnColumn) {
    const QVariantMap values = onWards("two_places.csv", {{"POPULATION_TABLE", inputPath("casework/people.csv")}});
    EXPECT_THAT(
        choicesIn(questionsOf("rates", values)),
        ElementsAre(ElementsAre("home_ward: 40 of 40 rows in some area", "work_ward: 40 of 40 rows in some area")));
    EXPECT_EQ(runAlgorithm("rates", with(values, {{"TABLE_ID_FIELD", "home_ward"}})).number("TOTAL_CASES"), 40);
}

TEST(Casework, AgesInYearsGoIntoThePopulationsBands) {
    const QVariantMap values = onWards("list.csv", {{"POPULATION_TABLE", inputPath("casework/people_by_age.csv")}});
    const Outcome named = runAlgorithm(
        "rates", with(values, {{"TABLE_ID_FIELD", "ward"}, {"ROW_IS_CASE", true}, {"STRATA_FIELDS", "age"}}));
    EXPECT_THAT(named.log(), HasSubstr("adjusted for age."));
    EXPECT_EQ(runAlgorithm("rates", values).numbers("expected"), named.numbers("expected"));
    EXPECT_THAT(
        runAlgorithm("rates", onWards("totals.csv", {{"POPULATION_TABLE", inputPath("casework/people_age_sex.csv")},
                                                     {"REFERENCE_TABLE", inputPath("casework/reference.csv")}}))
            .log(),
        HasSubstr("adjusted for age and sex"));
}

TEST(Casework, RatesCanBeOfWeeksOrOfASpanOfDates) {
    const QVariantMap values =
        onWards("list.csv", {{"POPULATION", "population"}, {"TIME_FIELD", "onset"}, {"REPORT", temporary}});
    EXPECT_THAT(runAlgorithm("rates", values).file(), HasSubstr("a day"));
    const Outcome march =
        runAlgorithm("rates", with(values, {{"TIME_STEP", 28}, {"START", "2024-03-01"}, {"END", "2024-03-28"}}));
    EXPECT_DOUBLE_EQ(march.number("CRUDE_RATE"), 200);
}

} // namespace
} // namespace clusterscope::test
