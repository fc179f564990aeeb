#include "tests/processing/harness/area_layers.h"
#include "tests/processing/shared/reading/answers.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

QVariantMap tableOnAreas(const QString& file, const QVariantMap& more = {}) {
    return with({{"INPUT", inputPath("times/areas.geojson")},
                 {"ID_FIELD", "id"},
                 {"CASES_TABLE", file.contains('/') ? file : inputPath("tables/" + file)}},
                more);
}

double casesPrepared(const QString& file, const QVariantMap& more = {}) {
    return runAlgorithm("preparecounts", tableOnAreas(file, more)).number("TOTAL_CASES");
}

Outcome watchList(const QString& file, const QVariantMap& more = {}) {
    return runAlgorithm("surveillance",
                        with({{"INPUT", inputPath("tables/" + file)}, {"ROBUST", false}, {"SIMULATIONS", 99}}, more));
}

auto asksOnce(const std::vector<std::string>& choices) {
    return testing::ResultOf(choicesIn, ElementsAre(choices));
}

TEST(Questions, PositivesAndNegativesAreNotAddedUp) {
    const QVariantMap values = tableOnAreas("positive_negative.csv", {{"POPULATION", "pop"}, {"SIMULATIONS", 19}});
    EXPECT_THAT(questionsOf("circularscan", values),
                asksOnce({"tested: 13,056 cases", "positive: 1,396 cases", "negative: 11,660 cases"}));
    EXPECT_THAT(runAlgorithm("circularscan", values), failsWith("--TABLE_CASES=positive"));
    EXPECT_NEAR(runAlgorithm("circularscan", with(values, {{"TABLE_CASES", "positive"}})).number("LLR"), 184.0097,
                1e-4);
}

TEST(Questions, AWholeIsNeitherAddedToItsPartsNorDroppedForSomeOfThem) {
    EXPECT_THAT(questionsOf("preparecounts", tableOnAreas("all_ages_and_one.csv")),
                asksOnce({R"(Only "All ages": 3,205 cases)", R"(Only "Under 5": 496 cases)",
                          "All of them, added up: 3,701 cases"}));
    const QVariantMap sites = tableOnAreas("all_sites_and_some.csv");
    std::vector<double> totals;
    for (const QVariant& choice : questionsOf("preparecounts", sites).at(0).toMap()["choices"].toList())
        totals.push_back(runAlgorithm("preparecounts", withChoice(sites, choice)).number("TOTAL_CASES"));
    EXPECT_THAT(totals, ElementsAre(3205, 496, 644, 1140, 4345));
}

TEST(Questions, ANumberInAListIsNotTakenForItsCases) {
    EXPECT_THAT(questionsOf("preparecounts", tableOnAreas("list_one_number.csv")),
                asksOnce({"Each row is one case: 60 cases", "days_in_hospital: 450 cases"}));
    EXPECT_THAT(runAlgorithm("preparecounts", tableOnAreas("list_two_numbers.csv")), failsWith("--ROW_IS_CASE=true"));
    EXPECT_EQ(casesPrepared("list_two_numbers.csv", {{"ROW_IS_CASE", true}}), 60);
}

TEST(Questions, CountsAtPlacesAreNotTakenForSingleCases) {
    EXPECT_THAT(questionsOf("surveillance", {{"INPUT", inputPath("tables/weekly_counts_with_places.csv")}}),
                asksOnce({"cases: 688 cases", "Each row is one case: 320 cases"}));
    EXPECT_NEAR(watchList("weekly_counts_with_places.csv", {{"CASES", "cases"}}).number("LLR"), 31.2928, 1e-4);
    const QString layer = scratchPath("counts.gpkg");
    ASSERT_THAT(
        runAlgorithm("importcases", {{"FILE", inputPath("tables/weekly_counts_with_places.csv")}, {"OUTPUT", layer}}),
        succeeds());
    EXPECT_THAT(runAlgorithm("spacetimescan", {{"INPUT", layer}}), failsWith("--CASES=cases"));
    EXPECT_THAT(questionsOf("kde", {{"INPUT", layer}, {"OUTPUT", scratchPath("density.tif")}}),
                asksOnce({"cases counts them: 688 cases", "Each row is one case: 320 cases"}));
}

TEST(Questions, RunningTotalsAreSeenPastARepeatedRow) {
    EXPECT_THAT(runAlgorithm("preparecounts", tableOnAreas("running_totals_one_repeat.csv", {{"TIME_FIELD", "date"}})),
                testing::AllOf(failsWith("--CUMULATIVE=1"), failsWith("line 17 repeats")));
    EXPECT_EQ(casesPrepared("running_totals_one_repeat.csv", {{"TIME_FIELD", "date"}, {"CUMULATIVE", 1}}), 1375);
}

TEST(Questions, RunningTotalsBeginAnewAtEachNewYearOrWithALaterOutbreak) {
    const auto casesIn = [](const QByteArray& rows) {
        return casesPrepared(scratchFile("totals.csv", "id,date,cases\nD00,2022-11-01,5\nD00,2022-12-01,18\n" + rows),
                             {{"CUMULATIVE", 1}});
    };
    EXPECT_EQ(casesIn("D00,2023-01-01,2\nD00,2023-02-01,7\n"), 25);
    EXPECT_EQ(casesIn("D00,2023-01-01,17\nD00,2023-02-01,19\n"), 19);
    EXPECT_EQ(casesIn("D00,2023-01-01,19\nD00,2025-02-01,1\nD00,2025-03-01,3\n"), 22);
}

TEST(Questions, ACorrectionComesOffEarlierDaysOrIsLeftOut) {
    EXPECT_THAT(questionsOf("surveillance", tableOnAreas("one_correction.csv")),
                asksOnce({"Take them off earlier counts: 1,275 cases", "Leave them out: 1,276 cases"}));
    EXPECT_EQ(casesPrepared("one_correction.csv", {{"NEGATIVE_COUNTS", 1}}), 1275);
    EXPECT_EQ(casesPrepared("one_correction.csv", {{"NEGATIVE_COUNTS", 2}}), 1276);
}

TEST(Questions, PartialDatesCanBeLeftOutAndAreCounted) {
    EXPECT_THAT(watchList("partial_dates.csv"), failsWith("--UNCLEAR_TIMES=1"));
    const Outcome run = watchList("partial_dates.csv", {{"UNCLEAR_TIMES", 1}});
    EXPECT_NEAR(run.number("LLR"), 9.9487, 1e-4);
    EXPECT_THAT(run.log(), HasSubstr("137 rows read, 134 counted. Cases: 134. Left out: no usable time (3)."));
    const QString layer = scratchPath("partial.gpkg");
    ASSERT_THAT(runAlgorithm("importcases", {{"FILE", inputPath("tables/partial_dates.csv")}, {"OUTPUT", layer}}),
                succeeds());
    const QVariantMap values{
        {"INPUT", layer}, {"TIME_FIELD", "eventDate"}, {"DISTANCE", 200}, {"TIME_WINDOW", 7}, {"SIMULATIONS", 19}};
    EXPECT_THAT(runAlgorithm("knox", values), failsWith("--UNCLEAR_TIMES=1"));
    EXPECT_THAT(runAlgorithm("knox", with(values, {{"UNCLEAR_TIMES", 1}})).log(),
                HasSubstr("137 rows read, 134 counted"));
}

TEST(Questions, AllComeAtOnceAndOneRoundOfAnswersIsEnough) {
    const QString file = scratchFile(
        "many.csv",
        "id,onset,reported,disease,tested,positive\n"
        "D00,01/02/2024,2024-02-05,flu,9,<5\nD00,01/02/2024,2024-02-06,RSV,9,3\nD01,02/02/2024,2024-02-05,flu,8,6\n"
        "D01,02/02/2024,2024-02-05,RSV,8,1\nD02,03/02/2024,2024-02-07,flu,9,7\nD02,03/02/2024,2024-02-07,RSV,9,2\n");
    QVariantMap values = tableOnAreas(file, {{"TIME_STEP", 1}});
    const QVariantList questions = questionsOf("preparecounts", values);
    QStringList parameters;
    for (const QVariant& question : questions) {
        parameters << question.toMap()["parameter"].toString();
        values =
            withChoice(values, question.toMap()["choices"].toList().at(parameters.last() == "TABLE_CASES" ? 1 : 0));
    }
    EXPECT_THAT(parameters, ElementsAre("TIME_FIELD", "TABLE_CASES", "FILTER", "DATE_ORDER", "SUPPRESSED"));
    EXPECT_EQ(runAlgorithm("preparecounts", values).number("TOTAL_CASES"), 13);
}

TEST(Questions, DiscardedRowsAreNoCasesInAFileOrALayer) {
    const QString file = scratchFile(
        "list.csv",
        "lon,lat,id,status\n9,45,D00,Confirmed\n9.1,45,D00,Not a case\n9,45.1,D01,\n9.2,45.2,D01,Confirmed\n");
    const QString layer = scratchPath("list.gpkg");
    ASSERT_THAT(runAlgorithm("importcases", {{"FILE", file}, {"OUTPUT", layer}}), succeeds());
    for (const auto& [id, values] : {std::pair{"preparecounts", tableOnAreas(file, {{"REPORT", temporary}})},
                                     {"centrography", {{"INPUT", layer}, {"REPORT", temporary}}}}) {
        EXPECT_THAT(runAlgorithm(id, values), failsWith(R"(All but "Not a case": 3 cases)")) << id;
        const Outcome run = runAlgorithm(id, with(values, {{"FILTER", "status <> 'not a case'"}}));
        EXPECT_THAT(run.log(),
                    HasSubstr("4 rows read, 3 counted. Cases: 3. Left out: by the filter status <> 'not a case' (1)."))
            << id;
        EXPECT_THAT(run.file(), HasSubstr("Left out: by the filter status &lt;&gt;")) << id;
        EXPECT_THAT(runAlgorithm(id, with(values, {{"COUNT_ALL", "status"}})).log(),
                    HasSubstr("4 rows read, 4 counted"))
            << id;
        EXPECT_THAT(runAlgorithm(id, with(values, {{"FILTER", "state = 1"}})), failsWith("cannot be applied")) << id;
        EXPECT_THAT(runAlgorithm(id, with(values, {{"FILTER", "status = 'x'"}})), failsWith("keeps no row")) << id;
    }
}

TEST(Questions, AShippedModelTakesTheAnswers) {
    const QString layer =
        memoryLayer("Point?crs=EPSG:32632&field=status:string", {{"POINT(505000 5005000)", {"Confirmed"}},
                                                                 {"POINT(515000 5005000)", {"Discarded"}},
                                                                 {"POINT(505100 5005000)", {"Confirmed"}}})
            .id();
    const QVariantMap values{{"INPUT", layer}, {"AREAS", inputPath("times/areas.geojson")}, {"POPULATION", "pop"}};
    EXPECT_THAT(runAlgorithm("casestohotspots", values).log() + runAlgorithm("casestohotspots", values).error(),
                HasSubstr("--FILTER="));
    EXPECT_THAT(runAlgorithm("casestohotspots", with(values, {{"FILTER", "status = 'Confirmed'"}})), succeeds());
}

TEST(TableLayouts, AreasMayBeColumnsAndWeeksMayLackTheirYear) {
    const Outcome columns =
        runAlgorithm("preparecounts", tableOnAreas("areas_as_columns.csv", {{"TIME_FIELD", "week"}}));
    EXPECT_EQ(columns.number("TOTAL_CASES"), 1279);
    EXPECT_EQ(columns.number("NUM_PERIODS"), 12);
    EXPECT_EQ(
        runAlgorithm("preparecounts", tableOnAreas("weeks_without_year.csv", {{"TIME_STEP", 1}})).numbers("cases"),
        columns.numbers("cases"));
    EXPECT_THAT(runAlgorithm("spacetimescan", tableOnAreas("weeks_without_year.csv", {{"SIMULATIONS", 19}})).log(),
                HasSubstr("36 areas and 12 periods"));
    const Outcome months =
        runAlgorithm("preparecounts", tableOnAreas(scratchFile("months.csv", "id,Nov,Dec,Jan\nD00,1,2,3\nD01,4,5,6\n"),
                                                   {{"TIME_STEP", 1}}));
    EXPECT_THAT(months.log(), HasSubstr(R"(Periods, in order: "Nov", "Dec", "Jan".)"));
}

TEST(TableLayouts, AreasMayStandBesideMeasuresAndCodesMayBeSplit) {
    EXPECT_EQ(
        casesPrepared(scratchFile(
            "measures.csv",
            "date,Cases_D00,Cases_D01,Cases_D99,Deaths_D00,Deaths_D01\n2024-01-01,4,2,7,1,0\n2024-01-08,3,1,7,0,1\n")),
        10);
    EXPECT_EQ(casesPrepared(scratchFile("split.csv", "state,county,cases\n9100,100,2\n9100,207,3\n9100,304,4\n"),
                            {{"ID_FIELD", "code7"}}),
              9);
}

TEST(Questions, AMeasureMayBeRunningTotalsBesideOthersThatAreNot) {
    const QString file =
        scratchFile("measures.csv", "id,date,indicator,cases\nD00,2024-01-01,New,5\nD00,2024-01-01,Cumulative,5\nD00,"
                                    "2024-01-02,New,2\nD00,2024-01-02,Cumulative,7\n");
    EXPECT_THAT(choicesIn(questionsOf("preparecounts", tableOnAreas(file))).at(0),
                testing::Contains(R"(Only "Cumulative", as running totals: 7 cases)"));
}

TEST(TableLayouts, AWeekZeroEndsTheYearBeforeAndAnImpossibleWeekIsNamed) {
    EXPECT_THAT(
        runAlgorithm("surveillance", tableOnAreas("week_zero.csv", {{"TIME_FIELD", "year,week"}, {"SIMULATIONS", 19}}))
            .log(),
        HasSubstr("1,279 cases in 36 areas and 11 periods"));
    const QString file =
        scratchFile("53.csv", "id,year,week,cases\nD00,2020,52,1\nD01,2021,53,2\nD00,2021,1,4\nD01,2021,2,3\n");
    EXPECT_THAT(runAlgorithm("spacetimescan", tableOnAreas(file)),
                failsWith(R"(line 3, column "year,week": "2021-W53" is not)"));
}

TEST(TableLayouts, TheListOfSurveillanceIsReadAsAnyTableIs) {
    for (const char* file : {"year_month_day.csv", "list_with_title.csv", "old_rows_without_place.csv"})
        EXPECT_NEAR(watchList(file).number("LLR"), 9.9487, 1e-4) << file;
    EXPECT_NEAR(watchList("year_month_day.csv", {{"TIME_FIELD", "year,month,day"}}).number("LLR"), 9.9487, 1e-4);
    EXPECT_NEAR(watchList("list_with_title.csv", {{"HEADER_ROW", 3}}).number("LLR"), 9.9487, 1e-4);
    EXPECT_THAT(watchList("old_rows_without_place.csv").log(), Not(HasSubstr("were left out because")));
    EXPECT_THAT(watchList("year_and_date.csv").log(), HasSubstr(R"(gives the time in "date")"));
    EXPECT_EQ(watchList("onset_ja.csv").number("LLR"), watchList("onset_en.csv").number("LLR"));
}

TEST(TableLayouts, StackedNamesAndTheOrderOfOtherDatesAreFound) {
    const Outcome stacked = runAlgorithm("importcases", {{"FILE", inputPath("tables/stacked_header.csv")}});
    EXPECT_EQ(stacked.texts("District").size(), 8);
    EXPECT_EQ(stacked.numbers("Polio").front(), 152);
    const Outcome dated = runAlgorithm("importcases", {{"FILE", inputPath("tables/order_in_other_column.csv")}});
    EXPECT_EQ(dated.texts("onset").front(), "2024-02-03");
    EXPECT_THAT(dated.log(), HasSubstr(R"(with the day first, as "born" shows)"));
}

TEST(TableLayouts, ACountThatIsNotYetReportedMakesNoColdSpot) {
    const Outcome run = runAlgorithm("emerginghotspots", {{"INPUT", inputPath("tables/areas100.geojson")},
                                                          {"ID_FIELD", "id"},
                                                          {"POPULATION", "pop"},
                                                          {"CASES_TABLE", inputPath("tables/not_reported_yet.csv")}});
    EXPECT_THAT(run.log(), HasSubstr("16 area-period(s) were left out"));
    EXPECT_THAT(run.texts("category"), Not(testing::Contains(HasSubstr("cold"))));
}

TEST(OneCalendar, WeeksKeepTheirWeekdayFromOneRunToTheNext) {
    const QString layer = scratchPath("cases.gpkg");
    ASSERT_THAT(runAlgorithm("importcases", {{"FILE", inputPath("tables/end_of_study.csv")}, {"OUTPUT", layer}}),
                succeeds());
    const QVariantMap weekly{
        {"INPUT", layer}, {"TIME_FIELD", "onset"}, {"TIME_STEP", 1}, {"TIME_UNIT", 1}, {"SIMULATIONS", 19}};
    for (const char* filter : {"", "onset < '2024-03-22'"})
        EXPECT_THAT(runAlgorithm("spacetimescan", with(weekly, {{"FILTER", filter}})).log(),
                    HasSubstr(R"("2024-01-03 to 2024-01-07", "2024-01-08 to 2024-01-14")"));
    EXPECT_EQ(runAlgorithm("temporalquadrat", weekly).texts("start").at(1), "2024-01-08");
}

} // namespace
} // namespace clusterscope::test
