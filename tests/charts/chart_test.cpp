#include "tests/charts/pictures.h"
#include "tests/support/checks.h"
#include "ui/charts/plot.h"

#include <QDir>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <future>

namespace clusterscope::test {
namespace {

Chart smallChart() {
    return Plot("Across", "Up").line({0, 1}, {0, 1}).chart({400, 300});
}

QByteArray savedAs(const QString& name) {
    const QTemporaryDir folder;
    saveChart(smallChart(), folder.filePath(name));
    QFile file(folder.filePath(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

TEST(SaveChart, WritesTheFormatThatTheEndingNames) {
    EXPECT_TRUE(savedAs("a.svg").startsWith("<svg"));
    EXPECT_TRUE(savedAs("a.pdf").startsWith("%PDF"));
    EXPECT_EQ(QImage::fromData(savedAs("図.PNG"), "PNG").size(), QSize(1250, 938));
}

TEST(SaveChart, WritesEpsOrSaysWhatIsMissing) {
    if (QStandardPaths::findExecutable("pdftops").isEmpty())
        EXPECT_THAT([] { savedAs("a.eps"); }, refuses("needs the program pdftops"));
    else
        EXPECT_TRUE(savedAs("a.eps").contains("%%BoundingBox: 0 0 300 225"));
}

TEST(SaveChart, RefusesWhatItCannotWriteAndLeavesNothing) {
    const QTemporaryDir folder;
    EXPECT_THAT([&] { saveChart(smallChart(), folder.filePath("a.doc")); }, refuses("End the name in"));
    EXPECT_THAT([&] { saveChart(smallChart(), folder.filePath("none/a.svg")); }, refuses("could not be written"));
    EXPECT_TRUE(QDir(folder.path()).isEmpty());
}

TEST(SaveChart, DrawsTheSameOnAWorkerThread) {
    EXPECT_EQ(std::async(std::launch::async, [] { return imageOf(smallChart()); }).get(), imageOf(smallChart()));
}

} // namespace
} // namespace clusterscope::test
