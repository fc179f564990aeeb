#include "io/formats/tables/row_filter.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

TextTable mixedList() {
    return parseDelimitedText("Case status;age;onset;code;order\nConfirmed;9;31/01/2024;01;d'Or\nNot a "
                              "case;40,5;01/02/2024;02;x\n;NA;;10;x\nconfirmed;100;02/03/2024;10;y",
                              "File");
}

std::vector<std::uint32_t> rowsWhere(const QString& condition) {
    const TextTable table = mixedList();
    return RowFilter{condition, "FILTER"}.test(table, table.columnNames()).kept;
}

TEST(RowFilter, ComparesNumbersDatesAndTextsAsWhatTheyAre) {
    EXPECT_THAT(rowsWhere("age > 40"), ElementsAre(1, 3));
    EXPECT_THAT(rowsWhere("onset >= '2024-02-01'"), ElementsAre(1, 3));
    EXPECT_THAT(rowsWhere("code = '01' OR age = 100"), ElementsAre(0, 3));
    EXPECT_THAT(rowsWhere(R"("case status" = 'CONFIRMED')"), ElementsAre(0, 3));
}

TEST(RowFilter, KeepsARowWithoutAStatusUnlessToldOtherwise) {
    EXPECT_THAT(rowsWhere(R"("Case status" <> 'Not a case')"), ElementsAre(0, 2, 3));
    EXPECT_THAT(rowsWhere(R"("Case status" <> 'Not a case' AND "Case status" IS NOT NULL)"), ElementsAre(0, 3));
}

TEST(RowFilter, TheConditionOnAValueKeepsExactlyItsRows) {
    const TextTable table = mixedList();
    for (const TextColumn& column : table.columns) {
        for (const QString& value : column.cells) {
            for (const bool isNegated : {false, true}) {
                std::vector<std::uint32_t> rows;
                for (std::uint32_t row = 0; row < table.rowCount(); ++row)
                    if ((column.cells[row].compare(value, Qt::CaseInsensitive) == 0) != isNegated)
                        rows.push_back(row);
                if (column.name != "onset") {
                    EXPECT_EQ(rowsWhere(conditionOn(column, {value}, isNegated)), rows)
                        << qPrintable(conditionOn(column, {value}, isNegated));
                }
            }
        }
    }
}

} // namespace
} // namespace clusterscope::test
