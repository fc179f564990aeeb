#include "io/formats/neighbours/gal.h"
#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/graphs/graph.h"
#include "tests/support/checks.h"
#include "tests/support/folders.h"

#include <QFile>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace clusterscope::test {
namespace {

/// Fills a template with a made-up language that has Polish's three plural forms. Each text is the English one in
/// brackets, after the number of its form. Formats of dates stay as they are.
QString madeUpTranslation(QString xml) {
    static const QRegularExpression counted(
        R"(<source>([^<]*)</source>\s*<translation[^>]*>(\s*<numerusform></numerusform>)+\s*</translation>)");
    static const QRegularExpression plain(
        R"(<source>(?![dMy ]+<)([^<]*)</source>(\s*<extracomment>[^<]*</extracomment>)?\s*<translation[^>]*></translation>)");
    return xml
        .replace(counted, R"(<source>\1</source><translation><numerusform>[1 \1]</numerusform>)"
                          R"(<numerusform>[2 \1]</numerusform><numerusform>[3 \1]</numerusform></translation>)")
        .replace(plain, R"(<source>\1</source><translation>[\1]</translation>)")
        .replace("<TS ", R"(<TS language="pl" )");
}

class Translation : public testing::Test {
protected:
    void SetUp() override {
        if (QStandardPaths::findExecutable("xgettext").isEmpty() ||
            QStandardPaths::findExecutable("lconvert").isEmpty())
            GTEST_SKIP() << "It needs xgettext and lconvert.";
        QFile source(mFolder.filePath("made_up.ts"));
        const QString compiled = mFolder.filePath("made_up.qm");
        const QString script = QString::fromStdString((sourceFolder() / "scripts/make-messages").string());
        ASSERT_EQ(QProcess::execute(script, {source.fileName()}), 0);
        ASSERT_TRUE(source.open(QIODevice::ReadWrite));
        const QByteArray translated = madeUpTranslation(QString::fromUtf8(source.readAll())).toUtf8();
        source.resize(0);
        source.write(translated);
        source.close();
        ASSERT_EQ(QProcess::execute("lconvert", {source.fileName(), "-o", compiled}), 0);
        useCatalogue(compiled);
    }

    void TearDown() override { useCatalogue({}); }

private:
    QTemporaryDir mFolder;
};

TEST_F(Translation, ACatalogueMadeFromTheTemplateIsFoundByEveryLayer) {
    EXPECT_THAT([] { checkLinkCount(1e18, "Remedy."); }, refuses("[The areas would have more than"));
    EXPECT_THAT([] { parseGal(""); }, refuses("[[The file] is empty."));
    EXPECT_EQ(pValueText(0.5), "[p = 0.5]");
    EXPECT_EQ(intervalText(RatioInterval{2, 3}), QStringLiteral(u"[2\u00a0to\u00a03]"));
    EXPECT_EQ(casesText(1), "[1 1 case]");
    EXPECT_EQ(casesText(3), "[2 3 case]");
    EXPECT_EQ(casesText(1005), "[3 1,005 case]");
    EXPECT_EQ(daysLabel({2024, 5, 1}, {2024, 5, 31}), "maj 2024");

    useCatalogue({});
    EXPECT_EQ(casesText(3), "3 cases");
    EXPECT_EQ(daysLabel({2024, 5, 1}, {2024, 5, 31}), "May 2024");
}

} // namespace
} // namespace clusterscope::test
