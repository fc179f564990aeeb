#include "io/formats/text/text_file.h"

#include "io/formats/values/ids.h"
#include "methods/shared/control/limits.h"
#include "tests/support/checks.h"

#include <QTemporaryFile>

#include <cpl_conv.h>
#include <cpl_string.h>

namespace clusterscope::test {
namespace {

QByteArray inCodePage(const char* text, const char* codePage) {
    char* recoded = CPLRecode(text, CPL_ENC_UTF8, codePage);
    QByteArray bytes(recoded);
    CPLFree(recoded);
    return bytes;
}

TEST(DecodeText, ReadsUnicodeWithAndWithoutItsMark) {
    const QString text = "name,n\n三民區,1\n";
    EXPECT_EQ(decodeText("\xEF\xBB\xBF" + text.toUtf8(), "Big5"), text);
    QByteArray little;
    QByteArray big;
    for (const QChar letter : text) {
        little.append(static_cast<char>(letter.cell())).append(static_cast<char>(letter.row()));
        big.append(static_cast<char>(letter.row())).append(static_cast<char>(letter.cell()));
    }
    for (const QByteArray& bytes : {text.toUtf8(), little, big, "\xFF\xFE" + little, "\xFE\xFF" + big})
        EXPECT_EQ(decodeText(bytes), text);
}

TEST(DecodeText, GuessesCodePagesFromAFewPlaceNamesAndSaysSo) {
    const std::vector<std::pair<const char*, const char*>> files{
        {"CP950", "區,病例\n三民區,1\n苓雅區,2\n鳳山區,3\n"},
        {"CP950", "id,name\n1,前鎮區\n2,小港區\n"},
        {"CP932", "市,死亡\n鳥取市,1\n米子市,2\n倉吉市,3\n"},
        {"CP932", "id,name\n1,岡山市\n2,さいたま市\n"},
        {"GBK", "区,病例\n朝阳区,1\n海淀区,2\n丰台区,3\n东城区,4\n"},
        {"CP949", "구,환자\n강남구,1\n서초구,2\n송파구,3\n종로구,4\n마포구,5\n"},
        {"CP1252", "name,n\nDoña Ana,1\n"},
        {"CP1252", "name;n\nMünchen;1\nGießen;2\nBesançon;3\nSão João;4\nTromsø;5\n"},
        {"CP1251", "город;n\nМосква;1\nНовосибирск;2\nЕкатеринбург;3\nНижний Новгород;4\nСамара;5\n"}};
    for (const auto& [codePage, text] : files) {
        QString note;
        QString decoded;
        const QByteArray bytes = inCodePage(text, codePage);
        EXPECT_NO_THROW(decoded = decodeText(bytes, {}, [&](const Finding& any) { note = any.text; })) << text;
        EXPECT_EQ(decoded.toStdString(), text);
        EXPECT_TRUE(note.contains("set the encoding parameter"));
    }
}

TEST(DecodeText, AsksForTheEncodingWhereAGuessIsUnsafe) {
    const QByteArray bytes = inCodePage("name,n\n北京,1\n", "GBK");
    EXPECT_THAT([&] { decodeText(bytes); }, refuses("Set the encoding parameter"));
    EXPECT_EQ(decodeText(bytes, "gb2312"), "name,n\n北京,1\n");
    EXPECT_THAT([&] { decodeText(bytes, "UTF-8"); }, refuses("is not in the encoding \"UTF-8\""));
    EXPECT_THAT([&] { decodeText(bytes, "Klingon"); }, refuses("\"Klingon\" is not known"));
    EXPECT_THAT([&] { decodeText("caf\xE9\n", "Big5"); }, refuses("is not in the encoding \"Big5\""));
}

TEST(DecodeText, NamesTheLineOfADamagedLetter) {
    QString note;
    decodeText(QByteArray("name\nMüller-Lüdenscheidt, Köln\ncaf\xE9\n"), {},
               [&](const Finding& any) { note = any.text; });
    EXPECT_TRUE(note.contains("line 3")) << note.toStdString();
}

TEST(DecodeText, UnifiesLineEnds) {
    EXPECT_EQ(decodeText("a\r\nb\rc\n"), "a\nb\nc\n");
}

TEST(ReadTextFile, RefusesAbsentEmptyBinaryAndHugeFiles) {
    QTemporaryFile file;
    ASSERT_TRUE(file.open());
    EXPECT_THAT([&] { readTextFile(file.fileName() + ".absent"); }, refuses("does not exist"));
    EXPECT_THAT([&] { readTextFile(file.fileName()); }, refuses("is empty"));
    file.write("\x89PNG\x01\x02\x03\x04");
    file.flush();
    EXPECT_THAT([&] { readTextFile(file.fileName()); }, refuses("not a text file"));
    ASSERT_TRUE(file.resize(limits::tableFileBytes + 1));
    EXPECT_THAT([&] { readTextFile(file.fileName()); }, refuses("the limit is"));
}

TEST(SplitIntoWords, KeepsLineNumbersAndQuotedWords) {
    const auto lines = splitIntoWords("a  b\n \n\"Dona Ana\",3\t4\n\"open", ",");
    ASSERT_EQ(lines.size(), 3U);
    EXPECT_EQ(lines[0].words, QStringList({"a", "b"}));
    EXPECT_EQ(lines[1].number, 3);
    EXPECT_EQ(lines[1].words, QStringList({"Dona Ana", "3", "4"}));
    EXPECT_EQ(lines[2].words, QStringList({"\"open"}));
}

TEST(IdIndex, FindsIdsAsOtherFilesSpellThem) {
    const IdIndex index({"01001", "Dona Ana", "0", "1000"});
    for (const char* id : {"01001", "1001", "1001.0", " 1001 ", "1.001E+03", "１００１"})
        EXPECT_EQ(index.find(id), 0U) << id;
    for (const char* id : {"DONA ANA", "DonaAna", "dona  ana"})
        EXPECT_EQ(index.find(id), 1U) << id;
    EXPECT_EQ(index.find("000"), 2U);
    for (const char* id : {"", "10010", "1001.5", "1E3"})
        EXPECT_FALSE(index.find(id)) << id;
}

TEST(IdIndex, NeverChoosesBetweenTwo) {
    const IdIndex index({"01", "001", "a", "a", "a"});
    EXPECT_EQ(index.find("001"), 1U);
    EXPECT_FALSE(index.find("1"));
    EXPECT_TRUE(index.isAmbiguous("1"));
    EXPECT_FALSE(index.find("a"));
    EXPECT_EQ(index.repeated(), QStringList{"a"});
}

} // namespace
} // namespace clusterscope::test
