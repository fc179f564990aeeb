#include "tests/processing/harness/walk.h"

// Points and counts read one column of times in one way.
namespace clusterscope::test {
namespace {

using testing::HasSubstr;

Outcome runOnTimes(const QString& id, const QString& file, const QString& field, QVariantMap more = {}) {
    more.insert({{"INPUT", inputPath("times/" + file)}, {"TIME_FIELD", field}});
    return runAlgorithm(id, more);
}

TEST(Times, AYearWithItsWeekIsThatWeek) {
    for (const char* field : {"epiweek", "written"}) {
        const Outcome run = runOnTimes("temporalquadrat", "year_weeks.csv", field);
        EXPECT_NEAR(run.number("P_VALUE"), 0.102, 0.03) << field;
        // The name of the first says that its weeks begin on Sunday.
        EXPECT_THAT(run.log(), HasSubstr(field == std::string("written") ? "11 Nov 2024 to 10 Feb 2025"
                                                                         : "10 Nov 2024 to 9 Feb 2025"));
    }
    EXPECT_THAT(runOnTimes("temporalquadrat", "mmwr_weeks.csv", "mmwr_week").log(), HasSubstr("are dates: 4 Jan to"));
    const QString odd = scratchFile("odd.csv", "id,week\n1,202452\n2,202460\n3,202501\n");
    EXPECT_THAT(runAlgorithm("temporalquadrat", {{"INPUT", odd}, {"TIME_FIELD", "week"}}), failsWith("\"202460\""));
}

TEST(Times, TheTimeOfDayCountsInAGap) {
    for (const char* field : {"moment", "days"})
        EXPECT_EQ(
            runOnTimes("knox", "hours.geojson", field, {{"DISTANCE", 5000}, {"TIME_WINDOW", 0.26}}).number("PAIRS"), 26)
            << field;
}

TEST(Times, OneWrongDateDoesNotStretchAStudy) {
    for (const QString field : {"onset", "typo", "blank"}) {
        const Outcome run = runOnTimes("emerginghotspots", "one_wrong_date.geojson", field);
        EXPECT_EQ(run.number("NUM_HOT"), 2) << field.toStdString();
        EXPECT_EQ(run.log().find("far from the other times") != std::string::npos, field != "onset");
        const Outcome points = runOnTimes("temporalquadrat", "one_wrong_date.geojson", field);
        EXPECT_THAT(points.log(), HasSubstr("1 Jan to 29 Apr 2024"));
    }
    EXPECT_THAT(runOnTimes("temporalquadrat", "one_wrong_date.geojson", "typo", {{"END", "2043-01-01"}}).log(),
                HasSubstr("1 Jan 2024 to 1 Mar 2042"));
}

TEST(Times, OneWrongDateDoesNotMoveNow) {
    for (const auto& [file, why] :
         {std::pair{"future_week.csv", "in the future"}, {"stray_week.csv", "far from the other times"}}) {
        const Outcome run = runOnTimes("surveillance", "areas.geojson", "year,week",
                                       {{"ID_FIELD", "id"}, {"CASES_TABLE", inputPath(QString("times/") + file)}});
        EXPECT_EQ(run.number("NUM_CLUSTERS"), 1) << file;
        EXPECT_EQ(run.number("CLUSTER_CASES"), 41);
        EXPECT_NEAR(run.number("LLR"), 15.5353, 1e-4);
        EXPECT_THAT(run.log(), HasSubstr(why));
    }
    const Outcome list = runOnTimes("surveillance", "stray_date.csv", "onset");
    EXPECT_EQ(list.text("AS_OF"), "2024-05-29");
    EXPECT_EQ(list.number("NUM_CLUSTERS"), 1);
    EXPECT_EQ(list.number("CLUSTER_CASES"), 16);
    EXPECT_NEAR(list.number("LLR"), 9.9487, 1e-4);
    EXPECT_THAT(list.log(), HasSubstr("is 2025-05-20, far from"));
}

TEST(Times, TheCellSizeThatIsAdvisedForManyPeriodsIsAccepted) {
    const QVariantMap daily{{"TIME_STEP", 1}, {"SIMULATIONS", 0}, {"CELL_SIZE", 0.01}};
    const QString error =
        QString::fromStdString(runOnTimes("emerginghotspots", "one_wrong_date.geojson", "onset", daily).error());
    const double advised = error.section("Use a cell size of ", 1).section(' ', 0, 0).toDouble();
    ASSERT_GT(advised, 0) << error.toStdString();
    // It is cancelled once the reading, which would refuse it, is over.
    QVariantMap parameters = with(daily, "CELL_SIZE", advised);
    parameters.insert({{"INPUT", inputPath("times/one_wrong_date.geojson")}, {"TIME_FIELD", "onset"}});
    EXPECT_THAT(runAlgorithm("emerginghotspots", parameters, 0.3), failsWith("Cancelled"));
}

} // namespace
} // namespace clusterscope::test
