#include "io/formats/time/calendars.h"
#include "io/formats/time/dates.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

TEST(Calendars, YearsOfOtherErasAreGregorianDates) {
    for (const char* text : {"民國113年1月31日", "113/01/31", "113年01月31日", "令和6年1月31日", "R6.1.31",
                             "2024-W05-3", "31 janvier 2024", "31/01/2567"})
        EXPECT_EQ(parseDateColumn({text}, [](std::size_t) { return QString(); }).front(), QDate(2024, 1, 31)) << text;
}

TEST(Calendars, IsoWeeksAreQts) {
    for (QDate monday(1999, 1, 4); monday.year() < 2040; monday = monday.addDays(7)) {
        int year = 0;
        const int week = monday.weekNumber(&year);
        ASSERT_EQ(firstDayOfWeek(year, week, WeekRule::Iso), monday);
    }
    EXPECT_FALSE(firstDayOfWeek(2023, 53, WeekRule::Iso).isValid());
}

TEST(Calendars, EpidemiologicalWeeksBeginOnSunday) {
    EXPECT_EQ(firstDayOfWeek(2021, 1, WeekRule::Epidemiological), QDate(2021, 1, 3));
    EXPECT_EQ(firstDayOfWeek(2014, 53, WeekRule::Epidemiological), QDate(2014, 12, 28));
    EXPECT_FALSE(firstDayOfWeek(2015, 53, WeekRule::Epidemiological).isValid());
}

} // namespace
} // namespace clusterscope::test
