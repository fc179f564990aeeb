#include "methods/shared/simulation/random.h"
#include "tests/processing/harness/scan_runs.h"
#include "tests/processing/harness/walk.h"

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
    EXPECT_THAT(during.file(), testing::ContainsRegex("class=\"headline\">1 signal: [^<]* since 1 May 2024"));
    EXPECT_THAT(during.texts("status", "CLUSTERS"), testing::ElementsAre("new"));
    EXPECT_TRUE(std::isnan(during.number("NUM_ALERTS")));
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

/// Twelve wards in a row report flu and mumps for 170 weeks from 4 January 2021. Flu breaks out in ward 2 in weeks 166
/// and 167, and in ward 9 from week 167 on. Mumps trebles everywhere in week 169.
class WeeklySurveillance : public testing::Test {
protected:
    void SetUp() override {
        Random random(1);
        std::vector<TestFeature> wards;
        QByteArray wide = "ward,week,flu,mumps\n";
        QByteArray tall = "ward,week,disease,cases\n";
        for (int ward = 0; ward < 12; ++ward) {
            wards.push_back(
                {QgsGeometry::fromRect(QgsRectangle(ward, 0, ward + 1, 1)).asWkt(), {QString("Ward %1").arg(ward)}});
            for (int week = 0; week < 170; ++week) {
                const bool breaksOut = (ward == 2 && (week == 166 || week == 167)) || (ward == 9 && week >= 167);
                const auto flu = random.poisson(5) + (breaksOut ? 30 : 0);
                const auto mumps = random.poisson(2) + (week == 169 ? 4 : 0);
                const QString start = QString("Ward %1,%2").arg(ward).arg(firstDayOf(week).toString(Qt::ISODate));
                wide += QString("%1,%2,%3\n").arg(start).arg(flu).arg(mumps).toUtf8();
                tall += QString("%1,flu,%2\n%1,mumps,%3\n").arg(start).arg(flu).arg(mumps).toUtf8();
            }
        }
        mWide = {{"INPUT", memoryLayer("Polygon?field=name:string", wards).id()},
                 {"ID_FIELD", "name"},
                 {"CASES_TABLE", scratchFile("wide.csv", wide)},
                 {"TABLE_ID_FIELD", "ward"},
                 {"TABLE_CASES", "flu,mumps"},
                 {"TIME_FIELD", "week"},
                 {"MIN_RECURRENCE", 700},
                 {"MAX_AREAS", 2},
                 {"SIMULATIONS", 199},
                 {"CLUSTERS", temporary},
                 {"ALERTS", temporary}};
        mTall = mWide;
        mTall.insert(
            {{"CASES_TABLE", scratchFile("tall.csv", tall)}, {"TABLE_CASES", "cases"}, {"GROUP_FIELD", "disease"}});
    }

    static QDate firstDayOf(int week) { return QDate(2021, 1, 4).addDays(7 * week); }
    static Outcome inWeek(int week, QVariantMap parameters, const QVariantMap& more = {}) {
        parameters.insert(more);
        return runAlgorithm("surveillance", with(parameters, "END", firstDayOf(week).addDays(6).toString(Qt::ISODate)));
    }

    QVariantMap mWide;
    QVariantMap mTall;
};

TEST_F(WeeklySurveillance, WatchesEachDiseaseAsItsOwnRunWouldAndAlertsToARiseEverywhere) {
    const Outcome both = inWeek(169, mWide, {{"REPORT", temporary}});
    ASSERT_THAT(both, succeeds());
    EXPECT_THAT(both.texts("group", "CLUSTERS"), testing::ElementsAre("flu"));
    EXPECT_THAT(both.texts("names", "CLUSTERS"), testing::ElementsAre("Ward 9"));
    EXPECT_EQ(both.texts("signal_of")[9], "flu");
    EXPECT_EQ(both.numbers("llr", "CLUSTERS"), inWeek(169, mWide, {{"TABLE_CASES", "flu"}}).numbers("llr", "CLUSTERS"));
    EXPECT_THAT(both.log(), testing::AllOf(HasSubstr("Alert for the whole map"), HasSubstr("cases of mumps"),
                                           testing::Not(HasSubstr("The map as a whole"))));
    EXPECT_THAT(both.file(), testing::AllOf(HasSubstr("Areas by disease"), HasSubstr("Noufaily")));
    const std::vector<double> alerts = both.numbers("alert", "ALERTS");
    ASSERT_EQ(alerts.size(), 26);
    EXPECT_EQ(std::ranges::count(alerts, 1), both.number("NUM_ALERTS"));
    EXPECT_EQ(both.texts("area", "ALERTS").front() + both.texts("group", "ALERTS").front(), "Allmumps");
    EXPECT_NEAR(both.numbers("expected", "ALERTS").front(), 24, 4);

    const Outcome tall = inWeek(169, mTall);
    EXPECT_EQ(tall.numbers("llr", "CLUSTERS"), both.numbers("llr", "CLUSTERS"));
    EXPECT_EQ(tall.numbers("threshold", "ALERTS"), both.numbers("threshold", "ALERTS"));
    EXPECT_EQ(inWeek(169, mWide, {{"ADD_COLUMNS", true}}).numbers("alert", "ALERTS").size(), 13);
    EXPECT_THAT(inWeek(169, mTall, {{"STRATA_FIELDS", "disease"}}), failsWith("does not go with strata"));
    EXPECT_THAT(inWeek(169, mWide, {{"TABLE_CASES", QVariant()}}), failsWith("--TABLE_CASES=flu,mumps"));
    EXPECT_THAT(inWeek(100, mWide).log(), HasSubstr("they need the same season of two earlier years"));
}

TEST_F(WeeklySurveillance, KeepsASignalsNumberFromNewToEnded) {
    const auto weekAfter = [&](int week) {
        return inWeek(week, mWide,
                      {{"CLUSTERS", scratchPath(QString("%1.gpkg").arg(week))},
                       {"PREVIOUS", week == 166 ? QString() : scratchPath(QString("%1.gpkg").arg(week - 1))}});
    };
    const auto signalsOf = [](const Outcome& run) {
        std::vector<std::string> lines = run.texts("names", "CLUSTERS");
        for (std::size_t row = 0; row < lines.size(); ++row)
            lines[row] += ": " + run.texts("cluster", "CLUSTERS")[row] + ' ' + run.texts("status", "CLUSTERS")[row];
        return lines;
    };
    using testing::UnorderedElementsAre;
    EXPECT_THAT(signalsOf(weekAfter(166)), UnorderedElementsAre("Ward 2: 1 new"));
    EXPECT_THAT(signalsOf(weekAfter(167)), UnorderedElementsAre("Ward 2: 1 continuing", "Ward 9: 2 new"));
    const Outcome third = weekAfter(168);
    EXPECT_THAT(signalsOf(third), UnorderedElementsAre("Ward 2: 1 ended", "Ward 9: 2 continuing"));
    EXPECT_EQ(third.number("NUM_CLUSTERS"), 1);
    EXPECT_EQ(third.number("NUM_ENDED"), 1);
    EXPECT_EQ(third.numbers("cluster")[9], 2);
    EXPECT_THAT(third.log(), HasSubstr("Signal 1 has ended."));
    EXPECT_THAT(signalsOf(weekAfter(169)), UnorderedElementsAre("Ward 9: 2 continuing"));

    EXPECT_THAT(inWeek(167, mWide, {{"PREVIOUS", scratchPath("169.gpkg")}}), failsWith("signals of an earlier run"));
    EXPECT_THAT(inWeek(169, mWide, {{"PREVIOUS", mWide["INPUT"]}}), failsWith("has no field \"cluster\""));
    EXPECT_THAT(inWeek(169, mWide, {{"PREVIOUS", scratchPath("168.gpkg")}, {"TABLE_CASES", "flu"}}),
                failsWith("only one keeps diseases apart"));
}

TEST(Surveillance, ScansOneDiseaseOfAListAsItsOwnListAndMarksOnlyItsCases) {
    const QVariantMap weekly{
        {"END", "2024-05-26"}, {"TIME_UNIT", 1}, {"SIMULATIONS", 99}, {"INCLUDE_INSIGNIFICANT", true}};
    const Outcome run = surveil(with(weekly, "GROUP_FIELD", "strain"));
    ASSERT_THAT(run, succeeds());
    const std::string first = run.texts("group", "CLUSTERS").at(0);
    const Outcome alone = surveil(with(weekly, "FILTER", QString("strain = '%1'").arg(first.c_str())));
    EXPECT_EQ(run.number("LLR"), alone.number("LLR"));
    const std::vector<double> numbers = run.numbers("cluster");
    const std::vector<std::string> strains = run.texts("strain");
    EXPECT_EQ(std::ranges::count(numbers, 1), alone.number("CLUSTER_CASES"));
    for (std::size_t row = 0; row < numbers.size(); ++row)
        ASSERT_TRUE(numbers[row] != 1 || strains[row] == first);
}

TEST(Surveillance, GathersManyAddressesIntoZonesAndStillCountsEachOnce) {
    Random random(1);
    QByteArray list = "lon,lat,onset,disease\n";
    const auto add = [&](double x, double y, int daysAgo, const char* disease) {
        list += QString("%1,%2,%3,%4\n")
                    .arg(10 + x, 0, 'f', 6)
                    .arg(50 + y, 0, 'f', 6)
                    .arg(QDate(2024, 5, 31).addDays(-daysAgo).toString(Qt::ISODate), disease)
                    .toUtf8();
    };
    for (int row = 0; row < 9000; ++row)
        add(random.uniform(0, 0.3), random.uniform(0, 0.2), static_cast<int>(random.below(45)),
            row % 40 == 0 ? "mumps" : "flu");
    for (int row = 0; row < 30; ++row) {
        add(random.uniform(0.1, 0.102), random.uniform(0.1, 0.102), row % 2, "flu");
        add(0.2, 0.05, row % 2, "flu");
    }
    const Outcome run = runScan("surveillance", {{"INPUT", scratchFile("many.csv", list)},
                                                 {"END", "2024-05-31"},
                                                 {"GROUP_FIELD", "disease"},
                                                 {"MAX_DURATION", 3},
                                                 {"MIN_RECURRENCE", 100},
                                                 {"MAX_AREAS", 64},
                                                 {"SIMULATIONS", 99},
                                                 {"REPORT", temporary}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.file(), HasSubstr("9,031 addresses were gathered into 4,096 zones"));
    EXPECT_THAT(run.file(), HasSubstr("One address has 30 cases"));
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 1);
    const std::vector<double> numbers = run.numbers("cluster");
    EXPECT_GE(std::count(numbers.begin() + 9000, numbers.end(), 1), 28);
    EXPECT_TRUE(std::isnan(numbers.back()));
}

TEST_F(PublishedScan, NewportInNovember2011IsAnAlertForTheWholeCountry) {
    const Outcome run = runScan("surveillance", {{"INPUT", publicPath("newport_states.gpkg")},
                                                 {"ID_FIELD", "name"},
                                                 {"CASES_TABLE", publicPath("newport.csv")},
                                                 {"END", "2011-11-13"},
                                                 {"ALERTS", temporary}});
    EXPECT_THAT(run.log(), HasSubstr("Alert for the whole map: 41 cases"));
    // R's farringtonFlexible gives these on the sum of the states.
    EXPECT_NEAR(run.numbers("expected", "ALERTS").front(), 2.0737430, 1e-6);
    EXPECT_EQ(run.numbers("threshold", "ALERTS").front(), 7);
}

} // namespace
} // namespace clusterscope::test
