#include "io/formats/tables/coordinates.h"
#include "io/formats/tables/typed_columns.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class CaseList : public testing::Test {
protected:
    Column typed(const QString& text, TypingOptions options = {}) {
        options.notify = mNotify;
        return typedColumns(parseDelimitedText(text, "File"), options).columns().back();
    }
    std::vector<Point> located(const QString& text, const CoordinateRange& range = {.isDegrees = true}) {
        const TextTable table = parseDelimitedText(text, "File");
        return readCoordinates(table, findCoordinateColumns(table).value(), range, mNotify);
    }

    std::string notes;

private:
    Notify mNotify = [this](const Finding& note) { notes += note.text.toStdString() + '\n'; };
};

template <typename T>
auto holdsValues(const std::vector<T>& values) {
    return testing::Field(&Column::values, testing::VariantWith<std::vector<T>>(values));
}

TEST_F(CaseList, ColumnsTakeTheTypeOfTheirCells) {
    EXPECT_THAT(typed("id;v\na;5 000 000 000\nb;NA\nc;12.0"),
                holdsValues<std::int64_t>({5'000'000'000, nullInteger, 12}));
    EXPECT_THAT(typed("id;v\na;12,5\nb;3"), holdsValues<double>({12.5, 3}));
    EXPECT_THAT(typed("id;v\na;31.01.2024\nb;"), holdsValues<QDate>({{2024, 1, 31}, {}}));
    EXPECT_THAT(typed("id;Onset date\na;45322"), holdsValues<QDate>({{2024, 1, 31}}));
    EXPECT_THAT(typed("id;v\na;45322", {.dates = {"v"}}), holdsValues<QDate>({{2024, 1, 31}}));
}

TEST_F(CaseList, WhatATypeWouldLoseStaysText) {
    EXPECT_THAT(typed("id;v\na;01001\nb;37009"), holdsValues<QString>({"01001", "37009"}));
    EXPECT_THAT(typed("id;v\na;2024-01-31 14:30"), holdsValues<QString>({"2024-01-31 14:30"}));
    EXPECT_THAT(typed("id;v\na;1.10", {.texts = {"v"}}), holdsValues<QString>({"1.10"}));
    EXPECT_THAT(typed("id;v\na;7\nb;<5\nc;9"), holdsValues<QString>({"7", "<5", "9"}));
    EXPECT_THAT(notes, HasSubstr("line 3, column \"v\": \"<5\" is a suppressed value"));
    EXPECT_THAT([&] { typed("id;v\na;03/04/2024"); }, refuses("ambiguous"));
}

TEST_F(CaseList, CoordinatesAreKnownByTheirNames) {
    for (const QString names : {"lat,lon", "Latitude (WGS84),Longitude (WGS84)", "case_y,case_x", "緯度,經度",
                                "decimalLatitude,decimalLongitude", "Northing,Easting", "中心點Y,中心點X"})
        EXPECT_THAT(located("sex,year," + names + "\nf,2024,22.5,120.25"), ElementsAre(Point{120.25, 22.5}))
            << qPrintable(names);
    EXPECT_FALSE(findCoordinateColumns(parseDelimitedText("X,population,city\n1,2,a", "File")));
    EXPECT_THAT([&] { located("home_x,home_y,work_x,work_y\n1,2,3,4"); }, refuses("Set X_FIELD and Y_FIELD"));
}

TEST_F(CaseList, SwappedCoordinatesAreCaught) {
    EXPECT_THAT([&] { located("lon,lat\n22.5,120.2\n22.6,120.3"); }, refuses("set X_FIELD to \"lat\""));
    EXPECT_THAT([&] { located("lon,lat\n120.2,22.5\n22.6,120.3\n120.1,22.4"); },
                refuses("line 3 has a longitude of about 23"));
    EXPECT_THAT([&] { located("x,y\n2500000,180000", {.areaOfUse = {1e5, 2e6, 4e5, 3e6}}); }, refuses("swapped"));
    EXPECT_THAT([&] { located("lon,lat\n120.2,22.5", {}); }, refuses("not in degrees"));
    located("lon,lat\n40.7,-74.0");
    EXPECT_THAT(notes, HasSubstr("polar regions"));
    located("lon,lat\n-0.1,51.5\n-0.2,51.4\n51.45,-0.15\n-0.12,51.6\n-0.05,51.5");
    EXPECT_THAT(notes, HasSubstr("line 4 is the first of 1 far from the other points"));
}

TEST_F(CaseList, RowsWithoutALocationAreCounted) {
    const auto points = located("id,lon,lat\n1,120.2,22.5\n2,,22.5\n3,0,0");
    EXPECT_TRUE(std::isnan(points[1].y) && std::isnan(points[2].x));
    EXPECT_THAT(notes, HasSubstr("line 3 is the first of 2 without coordinates"));
}

} // namespace
} // namespace clusterscope::test
