#include "tests/processing/harness/scan_runs.h"

#include <QDir>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Two IDs share the first of four places, which has too many cases.
QString smallPrm(const QByteArray& more = {}) {
    scratchFile("a.geo", "a 0 0\ntwin 0 0\nb 1 0\nc 2 0\nd 3.5 0\n");
    scratchFile("a.pop", "a 2020 50\ntwin 2020 50\nb 2020 100\nc 2020 100\nd 2020 100\n");
    scratchFile("a.cas", "a 12\nb 1\nc 3\nd 6\n");
    return scratchFile("a.prm", "[Input]\n" + more +
                                    "\nCaseFile=C:\\old\\a.cas\nPopulationFile=a.pop\nCoordinatesFile=a."
                                    "geo\nCoordinatesType=0\nPrecisionCaseTimes=0\n");
}

TEST(RunSaTScan, FindsTheSamplesOutbreakAndPutsItOnTheMap) {
    const Outcome run = runScan(
        "runsatscan", {{"PARAMETER_FILE", samplePath("outbreak.prm")}, {"CRS", "EPSG:32626"}, {"REPORT", temporary}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 1);
    EXPECT_EQ(run.text("CLUSTER_START"), "2024-04-29");
    EXPECT_EQ(run.layer().crs().authid(), "EPSG:32626");
    const std::vector<double> clusters = run.numbers("cluster");
    const std::vector<QgsGeometry> places = run.geometries();
    for (std::size_t row = 0; row < places.size(); ++row)
        EXPECT_EQ(run.geometries("CLUSTERS").front().contains(places[row]), clusters[row] == 1) << row;
    EXPECT_THAT(run.file(), HasSubstr("adjusted for the covariates"));
}

TEST(RunSaTScan, ListsEveryClusterWithAllItsIds) {
    const Outcome run = runScan("runsatscan", {{"PARAMETER_FILE", smallPrm("MonteCarloReps=0\nEmailAlwaysSummary=y")}});
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.texts("ids", "CLUSTERS"), ElementsAre("a,twin", "d"));
    EXPECT_THAT(run.texts("id"), ElementsAre("a", "b", "c", "d", "twin"));
    EXPECT_THAT(run.log(), testing::AllOf(HasSubstr("EmailAlwaysSummary"), HasSubstr("beside the parameter file")));
}

TEST(RunSaTScan, SaysWhenTheCountsVaryMoreThanItsTestAssumes) {
    const QString prm = smallPrm();
    for (const double deviation : {0.0, 0.4}) {
        Random random(3);
        QByteArray places;
        QByteArray people;
        QByteArray cases;
        for (int area = 0; area < 100; ++area) {
            const QByteArray id = QByteArray::number(area) + ' ';
            places += id + QByteArray::number(area % 10) + ' ' + QByteArray::number(area / 10) + '\n';
            people += id + "2020 10000\n";
            const double mean = (area % 10 < 2 && area < 20 ? 120 : 40) * std::exp(deviation * random.normal());
            cases += id + QByteArray::number(static_cast<int>(random.poisson(mean))) + '\n';
        }
        scratchFile("a.geo", places);
        scratchFile("a.pop", people);
        scratchFile("a.cas", cases);
        const Outcome run = runScan("runsatscan", {{"PARAMETER_FILE", prm}});
        EXPECT_LE(run.number("P_VALUE"), 0.05);
        EXPECT_EQ(run.log().find("vary more than this test assumes") != std::string::npos, deviation > 0);
    }
}

TEST(RunSaTScan, SaysSoWhenAShapefileCutsTheIds) {
    const QString prm = smallPrm();
    scratchFile("a.geo", "a 0 0\ntwin 0 0\nb 1 0\nc 2 0\nd 3.5 0\n" + QString(300, QChar(0xe9)).toUtf8() + " 0 0\n");
    const Outcome run =
        runAlgorithm("runsatscan", {{"PARAMETER_FILE", prm}, {"CLUSTERS", scratchPath("clusters.shp")}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.texts("ids", "CLUSTERS").at(0).size(), 253U);
    EXPECT_THAT(run.log(), HasSubstr("254 bytes"));
}

TEST(RunSaTScan, WritesTheFilesAskedForInTheChosenFolderAlone) {
    const auto filesOf = [](const QByteArray& keys) {
        QDir(scratchPath("results")).removeRecursively();
        EXPECT_THAT(
            runScan("runsatscan", {{"PARAMETER_FILE", smallPrm(keys)}, {"RESULTS_FOLDER", scratchPath("results/")}}),
            succeeds());
        return QDir(scratchPath("results")).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
    };
    EXPECT_EQ(filesOf("ResultsFile=../out.txt\nMostLikelyClusterEachCentroidDBase=y\nSaveSimLLRsASCII=y"),
              (QStringList{"out.col.dbf", "out.llr.txt", "out.txt"}));
    EXPECT_EQ(filesOf({}), (QStringList{"a.col.dbf", "a.col.txt", "a.gis.dbf", "a.gis.txt", "a.rr.dbf", "a.rr.txt",
                                        "a.sci.dbf", "a.sci.txt", "a.txt"}));
    EXPECT_EQ(QDir(scratchPath()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot),
              (QStringList{"a.cas", "a.geo", "a.pop", "a.prm", "results"}));
}

TEST(RunSaTScan, LeavesEarlierResultsAndItsDataAloneWhenItFails) {
    const QString earlier = scratchFile("a.col.txt", "earlier");
    EXPECT_THAT(
        runScan("runsatscan", {{"PARAMETER_FILE", smallPrm("CalculateOliveira=y")}, {"RESULTS_FOLDER", scratchPath()}}),
        failsWith("line 2: CalculateOliveira=y"));
    EXPECT_THAT(runAlgorithm("runsatscan", {{"PARAMETER_FILE", smallPrm()}, {"RESULTS_FOLDER", scratchPath()}}, 0.9),
                testing::Not(succeeds()));
    EXPECT_EQ(QFileInfo(earlier).size(), 7);
    EXPECT_THAT(runScan("runsatscan", {{"PARAMETER_FILE", smallPrm()}, {"REPORT", scratchPath("a.pop")}}),
                failsWith("is also an input"));
    EXPECT_THAT(runScan("runsatscan", {{"PARAMETER_FILE", smallPrm()}, {"RESULTS_FOLDER", earlier}}),
                failsWith("is a file, not a folder"));
}

TEST_F(PublishedScan, EveryKindOfSaTScanStudyHasLayersAReportAndFiles) {
    const QDir cases(publicPath("../satscan/oracle"));
    int ran = 0;
    for (const QString& name : cases.entryList({"[0-9]*"})) {
        const Outcome run = runScan("runsatscan", {{"PARAMETER_FILE", cases.filePath(name + "/case.prm")},
                                                   {"REPORT", temporary},
                                                   {"RESULTS_FOLDER", scratchPath(name)}});
        if (run.error().find("does not support") != std::string::npos)
            continue;
        ASSERT_THAT(run, succeeds()) << name.toStdString();
        EXPECT_EQ(run.numbers("llr", "CLUSTERS").at(0), run.number("LLR")) << name.toStdString();
        EXPECT_GT(QFileInfo(scratchPath(name + "/out.col.txt")).size(), 0) << name.toStdString();
        ++ran;
    }
    EXPECT_EQ(ran, 47);
}

} // namespace
} // namespace clusterscope::test
