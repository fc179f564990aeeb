#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

Outcome surveil(const QVariantMap& more) {
    return runScan("surveillance",
                   {{"INPUT", samplePath("case_list.csv")}, {"MAX_RADIUS", 1500}, {"REPORT", temporary}}, more);
}

TEST(Surveillance, IsQuietBeforeTheSamplesOutbreakAndSignalsDuringIt) {
    const Outcome before = surveil({{"END", "2024-04-25"}});
    ASSERT_THAT(before, succeeds());
    EXPECT_EQ(before.number("NUM_CLUSTERS"), 0);
    EXPECT_THAT(before.file(), HasSubstr("As of 25 Apr 2024 there is no signal."));
    EXPECT_THAT(before.log(), testing::Not(HasSubstr("The map as a whole")));
    EXPECT_TRUE(before.geometries("CLUSTERS").empty());

    const Outcome during = surveil({{"END", "2024-05-15"}});
    EXPECT_EQ(during.number("NUM_CLUSTERS"), 1);
    EXPECT_EQ(during.text("AS_OF"), "2024-05-15");
    EXPECT_EQ(during.text("CLUSTER_START"), "2024-05-01");
    EXPECT_DOUBLE_EQ(during.number("RECURRENCE_INTERVAL"), 1 / during.number("P_VALUE"));
    EXPECT_EQ(during.numbers("recurrence", "CLUSTERS").at(0), during.number("RECURRENCE_INTERVAL"));
    EXPECT_EQ(std::ranges::count(during.numbers("cluster"), 1), during.number("CLUSTER_CASES"));
    EXPECT_EQ(during.layer().crs().authid(), "EPSG:4326");
    const std::string report = during.file();
    EXPECT_LT(report.find(">Signal 1<"), report.find(">Where<"));
}

TEST(Surveillance, KeepsOnlyItsHistoryAndCountsIntervalsInDays) {
    const Outcome run = surveil({{"END", "2024-05-19"}, {"TIME_UNIT", 1}, {"HISTORY", 12}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.log(), testing::AllOf(HasSubstr("12 periods"), HasSubstr("clusters of up to 6 were sought")));
    EXPECT_DOUBLE_EQ(run.number("RECURRENCE_INTERVAL"), 7 / run.number("P_VALUE"));
    EXPECT_THAT(surveil({{"TIME_UNIT", 2}, {"MIN_RECURRENCE", 30}}), failsWith("nearly every run would signal"));
}

TEST_F(PublishedScan, MeaslesThroughoutHagellochIsNoSignalButIsTold) {
    const Outcome run = runScan(
        "surveillance", {{"INPUT", publicPath("hagelloch.gpkg")}, {"TIME_FIELD", "date"}, {"END", "1861-11-25"}});
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 0);
    EXPECT_THAT(run.log(), HasSubstr("The map as a whole has had"));
}

TEST(Surveillance, DoubtsAListThatIsStaleOrHasDatesToCome) {
    EXPECT_THAT(surveil({}).log(), HasSubstr("Check that the list is up to date"));
    EXPECT_THAT(surveil({{"END", "2024-07-05"}}).log(), HasSubstr("no case anywhere in the last 5 periods"));
    QByteArray list = "lon,lat,onset\n";
    for (int day = 0; day <= 20; ++day)
        list += QString("10.%1,50.5,%2\n")
                    .arg(day % 7)
                    .arg(QDate::currentDate().addDays(day < 20 ? -2 - day : 400).toString(Qt::ISODate))
                    .toUtf8();
    const Outcome run = surveil({{"INPUT", scratchFile("list.csv", list)}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.log(), HasSubstr("which is in the future"));
    EXPECT_LT(QDate::fromString(QString::fromStdString(run.text("AS_OF")), Qt::ISODate), QDate::currentDate());
}

} // namespace
} // namespace clusterscope::test
