#include "io/formats/tables/text_table.h"

#include "tests/support/checks.h"

#include <QTemporaryDir>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

TextTable tableOfText(const QString& text, QStringList* notes = nullptr) {
    return parseDelimitedText(text, "File", {.notify = [=](const Finding& note) {
                                  if (notes != nullptr)
                                      *notes << note.text;
                              }});
}

/// The names and cells, a column at a time.
std::string contentOf(const TextTable& table) {
    QStringList columns;
    for (const TextColumn& column : table.columns)
        columns << column.name + ':' + QStringList(column.cells.begin(), column.cells.end()).join('|');
    return columns.join(' ').toStdString();
}

std::vector<double> numbersOfColumn(const TextTable& table, const QString& name) {
    const TextColumn& column = table.column(name);
    return parseNumberColumn(column.cells, table.places(column), column.hints);
}

constexpr const char* cleanContent = "id:a|b cases:1|2 pop:10|20";

TEST(DelimitedText, FindsTheSeparator) {
    for (const char* text :
         {"id,cases,pop\na,1,10\nb,2,20", "id;cases;pop\na;1;10\nb;2;20\n", "id\tcases\tpop\na\t1\t10\nb\t2\t20\n",
          "id|cases|pop\na|1|10\nb|2|20\n", "id  cases pop\n a  1 10 \n b  2 20\n",
          "sep=;\nid;cases;pop\na;1;10\nb;2;20\n", "\"id\", \"cases\" , pop \n\"a\", 1, 10,\n=\"b\", 2, 20,\n"})
        EXPECT_EQ(contentOf(tableOfText(text)), cleanContent) << text;
    EXPECT_EQ(contentOf(tableOfText("name\nDona Ana\nTaos\n")), "name:Dona Ana|Taos");
}

TEST(DelimitedText, FindsTheTableAmongOtherRowsAndSaysWhatItLeftOut) {
    for (const char* text :
         {"Deaths, by county\n\nid,cases,pop\na,1,10\n\n,,\nb,2,20\n",
          "# Source: a, b, c\n# Year: 2020, final, all\nid,cases,pop\na,1,10\nb,2,20\n",
          "Title,,\nYear,2020,\n,Counts,\nid,cases,pop\na,1,10\nb,2,20\n",
          "Area,Counts,Counts\nid,cases,pop\na,1,10\nb,2,20\n", "id,cases,pop\n,persons,persons\na,1,10\nb,2,20\n",
          "id,cases,pop\na,1,10\nb,2,20\nTotal,3,30\n\nSource\nProvisional\n",
          "id,cases,pop\n總計,3,30\na,1,10\nb,2,20\n"}) {
        QStringList notes;
        EXPECT_EQ(contentOf(tableOfText(text, &notes)), cleanContent) << text;
        EXPECT_FALSE(notes.isEmpty()) << text;
    }
}

TEST(DelimitedText, KeepsDataThatOnlyResemblesThoseRows) {
    EXPECT_EQ(contentOf(tableOfText("id,2001,2002\na,NA,NA\nb,1,2\nc,,\n")), "id:a|b|c 2001:NA|1| 2002:NA|2|");
    EXPECT_EQ(contentOf(tableOfText("sex,n\nBoth,1\nBoth,2\n")), "sex:Both|Both n:1|2");
    EXPECT_EQ(contentOf(tableOfText("id,side\n1,left\n2,both\n")), "id:1|2 side:left|both");
    EXPECT_EQ(contentOf(tableOfText("#,name\n1,a\n2,b\n")), "#:1|2 name:a|b");
    EXPECT_EQ(contentOf(tableOfText("id,kind\n\na,x\nb,y\n")), "id:a|b kind:x|y");
}

TEST(DelimitedText, NamesEveryColumnDistinctly) {
    EXPECT_EQ(contentOf(tableOfText(",n,N,,\n1,2,3,,\n")), "field_1:1 n:2 N_2:3");
    EXPECT_EQ(contentOf(tableOfText("id,,n\na,x,1\nb,y,2\n")), "id:a|b field_2:x|y n:1|2");
}

TEST(DelimitedText, QuotesHoldSeparatorsAndLineBreaks) {
    const TextTable table = tableOfText("name,n\n\"a, \"\"b\"\"\nc\",1\n5\" pipe,2\n\"x\" y,3\n");
    EXPECT_EQ(contentOf(table), "name:a, \"b\"\nc|5\" pipe|\"x\" y n:1|2|3");
    EXPECT_THAT(table.rowNumbers, ElementsAre(2, 4, 5));
}

TEST(DelimitedText, TheFileDecidesWhatAColumnLeavesOpen) {
    EXPECT_THAT(numbersOfColumn(tableOfText("pop;rate\n1.091;12,5\n487;3\n"), "pop"), ElementsAre(1091, 487));
    EXPECT_THAT(numbersOfColumn(tableOfText("id;e\na;1,091\nb;4\n"), " E"), ElementsAre(1.091, 4));
    EXPECT_THAT(numbersOfColumn(tableOfText("id,e\na,\"1,091\"\nb,\"2,000\"\n"), "e"), ElementsAre(1091, 2000));
    EXPECT_THAT([] { numbersOfColumn(tableOfText("id;pop\na;487\n\nb;1.091\n"), "pop"); },
                refuses("File, line 4, column \"pop\": \"1.091\" is ambiguous"));
}

TEST(DelimitedText, RefusesWhatWouldPutValuesInTheWrongPlace) {
    EXPECT_THAT([] { tableOfText("id,pop\na,1\nb,1,234\nc,2\n"); }, refuses("line 3 has 3 values"));
    EXPECT_THAT([] { tableOfText("id,pop\n\"a,1\nb,2\n"); }, refuses("line 2: a value opens with a double quote"));
    EXPECT_THAT([] { tableOfText("id,pop\n\"a,1\n\"b,2\nc,3\n"); }, refuses("line 2: a value opens"));
    EXPECT_THAT([] { tableOfText("1,2\n3,4\n"); }, refuses("no column names"));
    EXPECT_THAT([] { tableOfText("id,pop\n"); }, refuses("no rows of data"));
    EXPECT_THAT([] { tableOfText("id,pop\na,1\n").column("cases"); }, refuses("Choose among \"id\", \"pop\""));
}

void writeWorkbook(const QString& path, const char* driver, bool hasSecondYear = false) {
    GDALAllRegister();
    const GDALDatasetUniquePtr book(
        GetGDALDriverManager()->GetDriverByName(driver)->Create(qUtf8Printable(path), 0, 0, 0, GDT_Unknown, nullptr));
    const auto addSheet = [&](const char* name, const std::vector<std::pair<const char*, OGRFieldType>>& fields,
                              const std::vector<std::vector<const char*>>& rows) {
        OGRLayer* sheet = book->CreateLayer(name);
        for (const auto& [fieldName, type] : fields) {
            OGRFieldDefn field(fieldName, type);
            ASSERT_EQ(sheet->CreateField(&field), OGRERR_NONE);
        }
        for (const auto& row : rows) {
            OGRFeature feature(sheet->GetLayerDefn());
            for (std::size_t field = 0; field < row.size(); ++field)
                feature.SetField(static_cast<int>(field), row[field]);
            ASSERT_EQ(sheet->CreateFeature(&feature), OGRERR_NONE);
        }
    };
    addSheet("Notes", {{"About", OFTString}}, {{"Provisional"}});
    addSheet("Data", {{"id", OFTString}, {"e", OFTReal}, {"day", OFTDate}},
             {{"01001", "1.125", "2024/03/04"}, {"三民", "487", "2024/03/05"}});
    if (hasSecondYear)
        addSheet("2025", {{"id", OFTString}, {"e", OFTReal}, {"day", OFTDate}},
                 {{"01001", "2.5", "2025/03/03"}, {"三民", "9", "2025/03/04"}});
}

TEST(Workbook, ReadsTheSheetWithDataFromXlsxAndOds) {
    const QTemporaryDir folder;
    for (const char* driver : {"XLSX", "ODS"}) {
        const QString path = folder.filePath(QStringLiteral("book.") + driver);
        writeWorkbook(path, driver);
        const TextTable table = readTextTable(path);
        EXPECT_EQ(contentOf(table), "id:01001|三民 e:1.125|487 day:2024-03-04|2024-03-05");
        EXPECT_THAT(numbersOfColumn(table, "e"), ElementsAre(1.125, 487));
        EXPECT_TRUE(table.place(1).endsWith("sheet \"Data\", row 3")) << table.place(1).toStdString();
        EXPECT_EQ(contentOf(readTextTable(path, {.sheet = "notes"})), "About:Provisional");
        EXPECT_THAT([&] { readTextTable(path, {.sheet = "Other"}); }, refuses("Choose one of \"Notes\", \"Data\""));
    }
}

TEST(Workbook, AsksAmongSheetsWithDataAndReadsThoseWithTheSameColumnsTogether) {
    const QTemporaryDir folder;
    const QString path = folder.filePath("book.xlsx");
    writeWorkbook(path, "XLSX", true);
    EXPECT_THAT([&] { readTextTable(path); }, refuses("has data in several sheets"));
    const TextTable both = readTextTable(path, {.sheet = "Data,2025"});
    EXPECT_THAT(numbersOfColumn(both, "e"), ElementsAre(1.125, 487, 2.5, 9));
    EXPECT_THAT([&] { readTextTable(path, {.sheet = "Data,Notes"}); }, refuses("has other columns"));
}

} // namespace
} // namespace clusterscope::test
