#include "io/formats/time/dates.h"

#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

std::vector<QDate> dateColumn(const std::vector<QString>& cells, DateOrder order = DateOrder::Automatic) {
    return parseDateColumn(
        cells, [](std::size_t row) { return QStringLiteral("Row %1").arg(row + 1); }, order);
}

TEST(DateColumn, ReadsTheUsualSpellings) {
    for (const char* cell : {"2024-01-31", "2024/1/31", "2024.01.31", "20240131", "31/01/2024", "1/31/2024",
                             "31.01.2024", "31 Jan 2024", "31-JAN-24", "31jan2024", "January 31, 2024", "2024年1月31日",
                             "45322", "2024-01-31T23:59:00+08:00", "1/31/2024 9:30 PM", "1/31/24"})
        EXPECT_EQ(dateColumn({cell}).front(), QDate(2024, 1, 31)) << cell;
    EXPECT_EQ(dateColumn({"Sept 2024"}).front(), QDate(2024, 9, 1));
}

TEST(DateColumn, OneCellDecidesTheOrderForAll) {
    EXPECT_EQ(dateColumn({"03/04/2024", "NA", "13/04/2024"}),
              (std::vector{QDate(2024, 4, 3), QDate(), QDate(2024, 4, 13)}));
    EXPECT_EQ(dateColumn({"03/04/2024", "04/13/2024"}).front(), QDate(2024, 3, 4));
}

TEST(DateColumn, RefusesAnOpenOrderUnlessItIsGiven) {
    const std::vector<QString> cells{"01/01/2024", "03/04/2024"};
    EXPECT_THAT([&] { dateColumn(cells); }, refuses("Row 2: the date \"03/04/2024\" is ambiguous"));
    EXPECT_EQ(dateColumn(cells, DateOrder::DayFirst).back(), QDate(2024, 4, 3));
    EXPECT_EQ(dateColumn(cells, DateOrder::MonthFirst).back(), QDate(2024, 3, 4));
    EXPECT_THAT([] { dateColumn({"31/01/24"}); }, refuses("ambiguous"));
    EXPECT_EQ(dateColumn({"24/01/31"}, DateOrder::YearFirst).back(), QDate(2024, 1, 31));
}

TEST(DateColumn, RefusesMixedOrdersAndImpossibleDates) {
    EXPECT_THAT([] { dateColumn({"13/04/2024", "04/13/2024"}); }, refuses("Row 2: \"04/13/2024\" does not have"));
    for (const char* cell : {"2023-02-29", "31/31/2024", "2024", "soon", "113/02/30"})
        EXPECT_THAT([&] { dateColumn({cell}); }, refuses("is not a date")) << cell;
}

TEST(DateColumn, NumbersAndAgeGroupsDoNotLookLikeDates) {
    EXPECT_TRUE(looksLikeDate("03/04/2024"));
    for (const char* cell : {"20240131", "10-14", "1973-75", "1.234.567", "Ward 2024"})
        EXPECT_FALSE(looksLikeDate(cell)) << cell;
}

} // namespace
} // namespace clusterscope::test
