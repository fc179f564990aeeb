#include "io/formats/tables/text_table.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

QStringList namesIn(const TextTable& table) {
    QStringList names;
    for (const TextColumn& column : table.columns)
        names << column.name;
    return names;
}

TEST(HeaderRow, MergedCellsGiveTheirNameToEachColumnBelow) {
    const TextTable table =
        parseDelimitedText("Area,Male,,Female,\n,young,old,young,old\na,1,2,3,4\nb,5,6,7,8", "File");
    EXPECT_EQ(namesIn(table), QStringList({"Area", "Male young", "Male old", "Female young", "Female old"}));
    EXPECT_EQ(table.rowCount(), 2);
}

TEST(HeaderRow, CanBeChosenOrAbsent) {
    const QString text = "x,y\n2020,2021\n1,2\n3,4";
    EXPECT_EQ(namesIn(parseDelimitedText(text, "File", {.headerRow = 2})), QStringList({"2020", "2021"}));
    const TextTable bare = parseDelimitedText("a,1\nb,2", "File", {.headerRow = 0});
    EXPECT_EQ(namesIn(bare), QStringList({"field_1", "field_2"}));
    EXPECT_EQ(bare.rowCount(), 2);
    EXPECT_THAT([&] { parseDelimitedText(text, "File", {.headerRow = 9}); }, refuses("HEADER_ROW"));
}

TEST(HeaderRow, ARowOfUnitsOrTagsIsNoData) {
    for (const char* second : {"#adm1+code,#affected", "Geography,Estimate!!Total", "(code),(persons)"}) {
        const TextTable table = parseDelimitedText(QString("id,n\n%1\n01,5\n02,6\n03,7\n04,8").arg(second), "File");
        EXPECT_EQ(table.rowCount(), 4) << second;
    }
    EXPECT_EQ(parseDelimitedText("id,n\n00,NA\n01,5\n02,6\n03,7\n04,8", "File").rowCount(), 5);
}

} // namespace
} // namespace clusterscope::test
