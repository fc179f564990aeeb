#include "tests/formats/count_tables.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// No column is named.
class CountLayouts : public CountTables {
protected:
    TalliedCounts read(const QString& cases, const QString& people = {}) {
        warnings.clear();
        request.cases = wide(cases);
        request.population = people.isEmpty() ? CountColumns() : wide(people);
        request.seeksPopulation = people.isEmpty();
        return tallied();
    }

    /// A row for each area and each of these, with `cases(area, index)`.
    static QString longTable(const QString& header, const QStringList& keys,
                             const std::function<QString(int, int)>& cases) {
        QString text = header;
        for (int area = 0; area < 3; ++area)
            for (int index = 0; index < keys.size(); ++index)
                text += '\n' + QString(QChar('a' + area)) + ',' + keys[index] + ',' + cases(area, index);
        return text;
    }
    static QString upAndDown(int area, int index) { return QString::number(1 + (area + index) % 2); }
};

TEST_F(CountLayouts, TheUsualColumnsAreKnownInManyLanguages) {
    for (const char* header : {"id,year,cases,population,rate", "id,Jahr,Fälle,Einwohner,Inzidenz",
                               "id,ano,casos,população,taxa", "id,年度,病例數,人口數,發生率",
                               "id,année,nb_cas,POP2020,taux", "id,YEAR,ObservedCount,PersonYears,per100000"}) {
        const AreaCounts counts = read(header + QString("\na,2020,1,100,10\nb,2020,6,200,30\nc,2020,2,100,20")).counts;
        EXPECT_THAT(counts.cases, ElementsAre(1, 6, 2)) << header;
        EXPECT_THAT(counts.population, ElementsAre(100, 200, 100)) << header;
    }
}

TEST_F(CountLayouts, NumbersThatNothingExplainsAreNotAddedUp) {
    for (const char* cases : {"id,foo,bar\na,1,5\nb,2,9\nc,7,1", "id,admitted,tested\na,1,5\nb,2,9\nc,7,11"})
        EXPECT_THAT([&] { read(cases, "id,n\na,9\nb,90\nc,90"); }, refuses("TABLE_CASES")) << cases;
}

TEST_F(CountLayouts, AYearIsKnownByItsValues) {
    const auto cases = [](int area, int year) { return QString::number(area + year); };
    EXPECT_THAT(read(longTable("id,vuosi,tapaukset", {"2019", "2020"}, cases)).counts.cases, ElementsAre(1, 3, 5));
    // The same numbers in every area may be counts or codes.
    EXPECT_THAT([&] { read(longTable("id,vuosi,tapaukset", {"2019", "2020"}, upAndDown)); }, refuses("TABLE_CASES"));
}

TEST_F(CountLayouts, ATotalRowIsKnownByItsSumsWhateverItIsCalled) {
    for (const char* total : {"Yhteensä", "9", "Ogółem", "計", ""}) {
        const auto cases = [](int area, int index) {
            const int some = index == 0 ? 10 + area : index == 1 ? 20 : 30 + area;
            return QString("%1,%2").arg(some).arg(100 * some);
        };
        const TalliedCounts all = read(longTable("id,sex,cases,population", {"1", "2", total}, cases));
        EXPECT_THAT(all.counts.cases, ElementsAre(30, 31, 32)) << total;
        EXPECT_THAT(warnings, HasSubstr("left out as totals"));
    }
}

TEST_F(CountLayouts, SubtotalsOfAgeAreLeftOutToo) {
    const auto cases = [](int area, int index) {
        const std::array counts{10 + area, 20, 30 + area, 5, 35 + area};
        return QString::number(counts.at(index));
    };
    const TalliedCounts all = read(longTable("id,age,cases", {"0-4", "5-14", "0-14", "15+", "whole"}, cases));
    EXPECT_THAT(all.counts.cases, ElementsAre(35, 36, 37));
}

TEST_F(CountLayouts, StrataArePairedByTheirNamesInAnyOrder) {
    const QString people = "id,pop_young,pop_old\na,300,100\nb,100,100\nc,0,100";
    EXPECT_THAT(read("id,deaths_old,deaths_young\na,10,1\nb,20,3\nc,0,0", people).counts.expected,
                areNear({13, 11, 10}));
    EXPECT_THAT(read("id,死亡65歲以上,死亡0-64歲\na,10,1\nb,20,3\nc,0,0",
                     "id,人口0-64歲,人口65歲以上\na,300,100\nb,100,100\nc,0,100")
                    .counts.expected,
                areNear({13, 11, 10}));
}

TEST_F(CountLayouts, TheVerdictSaysWhatWasAdjustedFor) {
    const auto cases = [](int area, int index) { return QString("%1,%2").arg(1 + area * index).arg(50 + 20 * index); };
    EXPECT_THAT(read(longTable("id,sex,cases,pop", {"M", "F"}, cases)).adjustment.toStdString(),
                HasSubstr("adjusted for sex"));
    EXPECT_THAT(read("id,cases,pop\na,1,10\nb,1,10\nc,1,10").adjustment.toStdString(), HasSubstr("not adjusted"));
}

TEST_F(CountLayouts, RunningTotalsAreKnownByNeverFalling) {
    request.needsTime = true;
    const QStringList days{"2024-01-01", "2024-01-02", "2024-01-03", "2024-01-04", "2024-01-05"};
    const QString rising =
        longTable("id,day,x", days, [](int area, int day) { return QString::number((area + 1) * (day + 1)); });
    EXPECT_THAT([&] { read(rising); }, refuses("CUMULATIVE"));
    EXPECT_EQ(totalOf(read(longTable("id,day,x", days, upAndDown)).counts.cases), 22);
    request.runningTotals = RunningTotalsRule::Difference;
    EXPECT_THAT(read(rising).counts.cases, ElementsAre(1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3));
}

TEST_F(CountLayouts, RunningTotalsInColumnsAreNotAddedUp) {
    const QString rising = "id,1/22/20,1/23/20,1/24/20,1/25/20,1/26/20\na,1,2,3,4,5\nb,0,2,4,6,8\nc,1,3,5,7,9";
    EXPECT_THAT([&] { read(rising); }, refuses("CUMULATIVE"));
    request.runningTotals = RunningTotalsRule::Difference;
    EXPECT_THAT(read(rising + "\nx,1,1,1,2,2\nx,0,1,3,3,6").counts.cases, ElementsAre(5, 8, 9));
    EXPECT_THAT(warnings, HasSubstr("8 of 30 cases"));
}

TEST_F(CountLayouts, APeriodIsAsLongAsTheDatesAreApart) {
    request.needsTime = true;
    request.time.bins = TimeBins{};
    for (const QStringList& times : {QStringList{"2024-01-01", "2024-01-08", "2024-01-15", "2024-01-22"},
                                     {"2024-01-06", "2024-01-20", "2024-02-03", "2024-02-17"},
                                     {"2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30"},
                                     {"2023-01-01", "2023-04-01", "2023-07-01", "2023-10-01"},
                                     {"2020-W52", "2020-W53", "2021-W01", "2021-W02"},
                                     {"202311", "202312", "202401", "202402"},
                                     {"民國111年", "民國112年", "民國113年", "民國114年"},
                                     {"平成30年", "令和元年", "令和2年", "令和3年"},
                                     {"11211", "11212", "11301", "11302"},
                                     {"112/11", "112/12", "113/1", "113/2"},
                                     {"1990", "1995", "2000", "2005"}}) {
        const TalliedCounts all = read(longTable("id,time,cases", times, upAndDown));
        EXPECT_THAT(all.counts.cases, ElementsAre(1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2)) << times[0].toStdString();
        for (const Period& period : all.periods)
            EXPECT_NEAR(period.share, 1, 0.07) << times[0].toStdString();
    }
}

TEST_F(CountLayouts, DaysMakeMonthsWithTheirPopulationAveraged) {
    request.needsTime = true;
    request.time.bins = {.unit = TimeUnit::Months};
    QStringList days;
    for (QDate day(2024, 1, 1); day.month() < 3; day = day.addDays(1))
        days << day.toString(Qt::ISODate);
    const auto counts = [](int area, int day) { return QString("%1,%2").arg(area).arg(day < 31 ? 100 : 200); };
    const AreaCounts months = read(longTable("id,day,cases,population", days, counts)).counts;
    EXPECT_THAT(months.cases, ElementsAre(0, 31, 62, 0, 29, 58));
    EXPECT_THAT(months.population, areNear({100, 100, 100, 200, 200, 200}));
}

TEST_F(CountLayouts, TheYearAndTheWeekMayBeInTwoColumns) {
    request.timeColumn = "year,week";
    request.time.bins = TimeBins{};
    const TalliedCounts all = read("id,year,week,cases\na,2023,51,1\nb,2024,2,4\nc,2023,52,2");
    EXPECT_THAT(all.counts.cases, ElementsAre(1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 4, 0));
}

TEST_F(CountLayouts, MonthsWithoutTheirYearAreDoubted) {
    request.timeColumn = "month";
    read("id,year,month,cases\na,2023,12,1\nb,2024,1,4\nc,2023,11,2");
    EXPECT_THAT(warnings, HasSubstr("set TIME_FIELD to year,month"));
    read("id,year,month,cases\na,2023,12,1\nb,2024,13,4\nc,2023,11,2");
    EXPECT_THAT(warnings, Not(HasSubstr("TIME_FIELD")));
}

TEST_F(CountLayouts, ATotalOverTimeIsNoPeriod) {
    request.timeColumn = "month";
    const auto cases = [](int area, int month) { return QString::number(month < 2 ? 10 + area : 20 + 2 * area); };
    EXPECT_EQ(read(longTable("id,month,cases", {"1", "2", "99"}, cases)).periods.size(), 2);
}

TEST_F(CountLayouts, RowsOfDifferentMeasuresAreNotAddedUp) {
    const auto values = [](int area, int index) { return QString::number(1 + area + 7 * index); };
    EXPECT_THAT(
        [&] {
            read(longTable("id,indicator,value", {"Confirmed", "Deaths"}, values));
        },
        refuses("--FILTER=\"indicator = 'Confirmed'\""));
}

TEST_F(CountLayouts, TheNumbersOfTheCasesInAListAreNotCounts) {
    QString list = "id,case_no";
    for (int row = 0; row < 25; ++row)
        list += QString("\n%1,%2").arg(QChar('a' + row % 3)).arg(101 + row);
    EXPECT_THAT(read(list).counts.cases, ElementsAre(9, 8, 8));
}

TEST_F(CountLayouts, TheNationalTotalIsNoLostArea) {
    read("id,cases\na,1\nb,2\nc,4\nLand,7");
    EXPECT_THAT(warnings, HasSubstr("the total of all areas"));
    read("id,cases\na,1\nb,2\nc,4\nLand,3");
    EXPECT_THAT(warnings, HasSubstr("3 of 10 cases"));
    EXPECT_THAT(warnings, Not(HasSubstr("total")));
}

} // namespace
} // namespace clusterscope::test
