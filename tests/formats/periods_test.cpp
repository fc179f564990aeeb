#include "io/formats/time/timeline.h"

#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

std::string periodsOfTimes(const QStringList& times, const std::optional<TimeBins>& bins = {},
                           const Notify& warn = ignoreNote) {
    const TextTable table = parseDelimitedText("id;time\na;" + times.join("\na;"), "File");
    const Timeline timeline(table, table.column("time"), {bins}, warn);
    QStringList labels;
    for (const Period& period : timeline.periods())
        labels << period.label();
    return labels.join(", ").toStdString();
}

TEST(Timeline, PutsDistinctTimesInOrder) {
    EXPECT_EQ(periodsOfTimes({"10", "2", "2.0", "NA", "Total", "1"}), "1, 2, 10");
    EXPECT_EQ(periodsOfTimes({"13/01/2024", "02/12/2023"}), "2023-12-02, 2024-01-13");
    EXPECT_EQ(periodsOfTimes({"20240113", "20231202"}), "2023-12-02, 2024-01-13");
    EXPECT_EQ(periodsOfTimes({"Q1 2014", "Q4 2013", "q1 2014"}), "Q4 2013, Q1 2014");
    EXPECT_EQ(periodsOfTimes({"1988-91", "1973-75"}), "1973-75, 1988-91");
    EXPECT_EQ(periodsOfTimes({"spring", "autumn"}), "spring, autumn");
}

TEST(Timeline, StopsAtACancel) {
    const TextTable table = parseDelimitedText("id;time\na;1\na;2", "File");
    const Progress cancelled([](double) {}, [] { return true; });
    EXPECT_THROW(Timeline(table, table.column("time"), {}, ignoreNote, cancelled), Cancelled);
}

TEST(Timeline, BinsCountBackFromTheEndAndKeepEmptyPeriods) {
    EXPECT_EQ(periodsOfTimes({"2001", "2007"}, TimeBins{.step = 3}), "2001, 2002 to 2004, 2005 to 2007");
    EXPECT_EQ(periodsOfTimes({"2024-01-03"}, TimeBins{"2024-01-01", "2024-01-10", 1, TimeUnit::Weeks}),
              "2024-01-01 to 2024-01-03, 2024-01-04 to 2024-01-10");
    EXPECT_EQ(periodsOfTimes({"2023-12-31", "2024-02-01"}, TimeBins{.unit = TimeUnit::Months}),
              "2023-12-01 to 2023-12-31, 2024-01-01 to 2024-01-31, 2024-02-01 to 2024-02-29");
    EXPECT_EQ(periodsOfTimes({"2023-12-31"}, TimeBins{.start = "2023", .unit = TimeUnit::Years}),
              "2023-01-01 to 2023-12-31");
    EXPECT_EQ(periodsOfTimes({"202312", "202401"}, TimeBins{}), "202312, 202401");
}

TEST(Timeline, ChoosesAStepThatGivesEnoughPeriodsAndNotTooMany) {
    const auto chosen = [](const QStringList& times) {
        return QString::fromStdString(periodsOfTimes(times, TimeBins{.choosesStep = true})).split(", ");
    };
    const auto dates = [](int count, int step) {
        QStringList all;
        for (int index = 0; index < count; ++index)
            all << QDate(2023, 1, 2).addDays(std::int64_t{index} * step).toString(Qt::ISODate);
        return all;
    };
    EXPECT_EQ(chosen(dates(30, 1)).size(), 30);
    EXPECT_EQ(chosen(dates(30, 7)).size(), 30);
    EXPECT_EQ(chosen(dates(364, 1)).size(), 13);
    EXPECT_EQ(chosen(dates(104, 7)).size(), 13);
    EXPECT_EQ(chosen({"2001", "2002", "2014"}).size(), 14);
    EXPECT_EQ(chosen({"1", "2", "120"}).back(), "111 to 120");
}

TEST(Timeline, BinsMomentsByTheirValueAndNotTheirRank) {
    QStringList moments{"29.5"};
    for (int index = 0; index < 60; ++index)
        moments << QString::number(index * 0.013);
    EXPECT_EQ(periodsOfTimes(moments, TimeBins{.step = 10}), "0 to 9, 10 to 19, 20 to 29");
    EXPECT_EQ(periodsOfTimes({"2023.12", "2024.01"}, TimeBins{}), "2023.12, 2024.01");
}

TEST(Timeline, WarnsOfPeriodsShorterThanTheData) {
    QString note;
    periodsOfTimes({"2024-01-01", "2024-01-08", "2024-01-15"}, TimeBins{},
                   [&](const Finding& any) { note = any.text; });
    EXPECT_TRUE(note.contains("lengthen the period"));
}

TEST(Timeline, RefusesImpossibleRanges) {
    EXPECT_THAT([] { periodsOfTimes({"2001"}, TimeBins{.start = "2002"}); }, refuses("no time from START to END"));
    EXPECT_THAT([] { periodsOfTimes({"2024-01-01"}, TimeBins{.end = "2024"}); }, refuses("Give a date"));
    EXPECT_THAT([] { periodsOfTimes({"1024-01-01", "2024-01-01"}, TimeBins{}); }, refuses("raise TIME_STEP to 4"));
    EXPECT_THAT([] { periodsOfTimes({"03/04/2024"}); }, refuses("ambiguous"));
}

} // namespace
} // namespace clusterscope::test
