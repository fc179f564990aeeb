#include "tests/processing/harness/area_layers.h"
#include "tests/processing/harness/point_runs.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Outcome runOnDates(const QStringList& dates, QVariantMap parameters) {
    std::vector<TestFeature> rows;
    for (const QString& date : dates)
        rows.push_back({{}, {date}});
    parameters.insert({{"INPUT", memoryLayer("None?field=onset:string", rows).id()}, {"TIME_FIELD", "onset"}});
    return runAlgorithm("temporalquadrat", parameters);
}

TEST(TemporalQuadrat, MonthsExpectCasesByTheirDays) {
    const Outcome run = runOnDates({"2024-01-01", "2024-01-31", "2024-02-01", "2024-03-09", "2024-04-01", ""},
                                   {{"TIME_STEP", 1}, {"TIME_UNIT", 2}, {"START", "2024"}, {"END", "2024-04-01"}});
    EXPECT_THAT(run.numbers("count"), ElementsAre(2, 1, 1));
    EXPECT_THAT(run.numbers("expected"),
                testing::Pointwise(testing::DoubleNear(1e-12), {4.0 * 31 / 91, 4.0 * 29 / 91, 4.0 * 31 / 91}));
    EXPECT_THAT(run.log(), HasSubstr("is not included, and has 1 case"));
    EXPECT_THAT(run.log(), HasSubstr("has no time in \"onset\" for 1 case"));
}

TEST(TemporalQuadrat, DatesGivenByTheWeekAreNoClustersOfDays) {
    QStringList mondays;
    for (int one = 0; one < 120; ++one)
        mondays << QDate(2024, 1, 1).addDays(7LL * (one % 6)).toString(Qt::ISODate);
    const Outcome run = runOnDates(mondays, {{"TIME_STEP", 3}});
    EXPECT_EQ(run.number("CHI2"), 0);
    EXPECT_THAT(run.log(), HasSubstr("only in steps of 7 days"));
}

TEST(TemporalQuadrat, TakesATableOfTotalsAndDoubtsOneThatWasNotDeclared) {
    std::vector<TestFeature> rows;
    for (int day = 0, total = 0; day < 70; ++day) {
        const int cases = day < 7 ? 0 : day / 7 == 5 ? 9 : 2;
        rows.push_back({{}, {QDate(2024, 1, 1).addDays(day), cases, total += cases}});
    }
    const QVariantMap table{{"INPUT", memoryLayer("None?field=day:date&field=a:integer&field=b:integer", rows).id()},
                            {"TIME_FIELD", "day"},
                            {"TIME_STEP", 7}};
    const Outcome run = runAlgorithm("temporalquadrat", with(table, {{"CASES", "a"}}));
    EXPECT_THAT(run.numbers("count"), ElementsAre(0, 14, 14, 14, 14, 63, 14, 14, 14, 14));
    EXPECT_THAT(run.log(), testing::Not(HasSubstr("running total")));
    EXPECT_THAT(runAlgorithm("temporalquadrat", with(table, {{"CASES", "b"}})).log(), HasSubstr("running total"));
    EXPECT_THAT(runAlgorithm("temporalquadrat", table).log(), HasSubstr("a table of totals"));
}

TEST(TemporalQuadrat, RefusesWhatCannotBeCounted) {
    const QStringList dates{"1700-01-01", "2024-01-05", "2024-02-03"};
    EXPECT_THAT(runOnDates(dates, {{"TIME_STEP", 1}}), failsWith("Set TIME_STEP to 2 or more"));
    EXPECT_THAT(runOnDates(dates, {{"TIME_STEP", 1.5}}), failsWith("Give a whole number"));
    EXPECT_THAT(runOnDates(dates, {{"START", "2025-01-01"}}), failsWith("No case lies"));
    EXPECT_THAT(runOnDates(dates, {{"START", "02/03/2024"}}), failsWith("is ambiguous"));
}

using TemporalQuadratOnPublicData = PublicData;

TEST_F(TemporalQuadratOnPublicData, GivesChisqTestsValueForBurkittsLymphoma) {
    const Outcome run = runAlgorithm("temporalquadrat", {{"INPUT", publicPath("burkitt.gpkg")},
                                                         {"TIME_FIELD", "t"},
                                                         {"START", "400"},
                                                         {"END", "5800"},
                                                         {"TIME_STEP", 365}});
    EXPECT_NEAR(run.number("CHI2"), 35.03445261, 1e-8);
    EXPECT_EQ(run.number("NUM_INTERVALS"), 15);
}

} // namespace
} // namespace clusterscope::test
