#include "io/formats/satscan/prm_results.h"
#include "io/formats/satscan/result_files.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <QDir>
#include <QTemporaryDir>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Four places in a row, of which the first has too many cases.
class PrmStudies : public testing::Test {
protected:
    void SetUp() override {
        write("a.geo", "a 0 0\nb 1 0\nc 2 0\nd 3.5 0\n");
        write("a.pop", "a 2020 100\nb 2020 100\nc 2020 100\nd 2020 100\n");
        write("a.cas", "a 12 2020/3/1\nb 3 20/6/30\nc 3 12/31/2020\nd 2 2020-01-01\n");
    }

    QString write(const QString& name, const QByteArray& contents) const {
        QDir().mkpath(QFileInfo(mFolder.filePath(name)).path());
        QFile file(mFolder.filePath(name));
        EXPECT_TRUE(file.open(QIODevice::WriteOnly) && file.write(contents) == contents.size());
        return file.fileName();
    }

    /// `first` is from line 2 on, and wins over the usual keys.
    PrmStudy read(const QString& first) {
        const QString text = "[Input]\n" + first +
                             "\nCaseFile=a.cas\nPopulationFile=a.pop\nCoordinatesFile=a.geo\n"
                             "CoordinatesType=0\nPrecisionCaseTimes=3\nStartDate=2020/1/1\nEndDate=2020/12/31\n";
        const Notify notify = [&](const Finding& finding) { mNotes += finding.text.toStdString() + '\n'; };
        return readPrmStudy({text, "The file"}, folderOfPrm(mFolder.filePath("a.prm"), {}, notify), notify);
    }

    auto reading(const QString& first) {
        return [this, first] { read(first); };
    }
    const std::string& notes() const { return mNotes; }
    QString pathOf(const QString& name) const { return mFolder.filePath(name); }

private:
    QTemporaryDir mFolder;
    std::string mNotes;
};

const QString overQuarters = "AnalysisType=3\nTimeAggregationUnits=2\nTimeAggregationLength=3\n";

TEST_F(PrmStudies, IgnoreCaseSectionsCommentsAndLaterDuplicates) {
    const PrmStudy study =
        read(";ScanAreas=1\n[Anywhere]\n  scanareas = 3\nScanAreas=2\nEmailAlwaysSummary=y\nCustomEmail=n\nNewKey=1");
    EXPECT_EQ(study.settings.direction, ScanDirection::Both);
    EXPECT_EQ(study.ignoredKeys, (QStringList{"EmailAlwaysSummary", "NewKey"}));
}

TEST_F(PrmStudies, RefuseWhatIsNotSupportedByKeyAndLine) {
    for (const std::string line : {"AnalysisType=5", "AnalysisType=7", "ModelType=6", "ModelType=8", "ModelType=9",
                                   "ModelType=10", "CalculateOliveira=y", "PerformPowerEvaluation=y",
                                   "PerformStandardDrilldown=y", "PerformBernoulliDrilldown=y", "IsotonicScan=1",
                                   "MultipleCoordinatesType=1", "SimulatedDataMethodType=2", "Version=6.1.3"})
        EXPECT_THAT(reading(QString::fromStdString(line)), refuses("line 2: " + line + " asks for"));
    EXPECT_THAT(reading("UseMetaLocationsFile=y\nUseNeighborsFile=y"),
                refuses("line 2: UseMetaLocationsFile=y asks for"));
    EXPECT_THAT(reading("GiniIndexClusterReportingType=1\nReportGiniClusters=y"),
                refuses("line 2: GiniIndexClusterReportingType=1"));
    EXPECT_THAT([] { PrmFile({"a.cas\n\na.pop\n0\n", "The file"}); }, refuses("positional"));
}

TEST_F(PrmStudies, RefuseBadValuesAndMissingFilesByKeyAndLine) {
    for (const std::string line : {"ScanAreas=4", "ScanAreas=1.5", "MonteCarloReps=many", "IterativeScan=maybe",
                                   "MaxSpatialSizeInPopulationAtRisk=-5", "StartDate=2020/2/30", "EndDate=2019/1/1",
                                   "CaseFile=C:\\none.cas", "ModelType=2"})
        EXPECT_THAT(reading(QString::fromStdString(line)), refuses("line 2: " + line));
    for (const std::string line : {"TimeAggregationLength=12", "MaxTemporalSize=10", "AdjustForWeeklyTrends=y",
                                   "IterativeScan=y", "TimeAggregationUnits=4"})
        EXPECT_THAT(reading(QString::fromStdString(line) + '\n' + overQuarters), refuses("line 2: " + line));
    EXPECT_THAT(reading("ModelType=1"), refuses("ControlFile, which is missing,"));
}

TEST_F(PrmStudies, RefuseBadDataByFileAndLine) {
    for (const auto& [cases, words] : {std::pair{"a 1 2020/1/1\nz 1 2020/1/1", "\"z\" is not among"},
                                       {"\na 1 2021/1/1", "outside the study period"},
                                       {"\na 1.5 2020/1/1", "not a whole number"},
                                       {"\na 1 2020/1", "less precise"},
                                       {"\na 1", "too short"},
                                       {"\na 1 2020/1/1 old", "1 covariate where 0"}}) {
        write("a.cas", cases);
        EXPECT_THAT(reading({}), testing::AllOf(refuses("a.cas\", line 2"), refuses(words)));
    }
}

TEST_F(PrmStudies, DropStrayLinesOnlyWhenAskedAndCountThem) {
    write("a.cas", "a 5 2020/1/1\nz 2 2020/1/1\na 3 2021/1/1");
    EXPECT_EQ(totalOf(read("StudyPeriodCheckType=1\nGeographicalCoordinatesCheckType=1").counts.cases), 5);
    EXPECT_THAT(notes(), testing::AllOf(HasSubstr("3 of 10 outside the study period"),
                                        HasSubstr("2 of 10 at unknown locations")));
}

TEST_F(PrmStudies, FindTheFilesOfAnotherComputerBesideTheirOwn) {
    write("input/More.CAS", "a 7 2020/1/1");
    EXPECT_EQ(totalOf(read("CaseFile=C:\\Users\\x y\\A.cas").counts.cases), 20);
    EXPECT_EQ(totalOf(read("CaseFile=/home/x/study/input/more.cas").counts.cases), 7);
    EXPECT_THAT(notes(), HasSubstr("beside the parameter file was read"));
    for (const char* written : {"C:\\out\\flu.2024.txt", "../../flu.2024.txt", "C:flu.2024.txt"})
        EXPECT_EQ(PrmResultNames(PrmFile({QString("[Output]\nResultsFile=") + written}), "a.prm").with("col.dbf"),
                  "flu.2024.col.dbf");
}

TEST_F(PrmStudies, CountPeriodsBackAndJoinTheRemainderToTheFirst) {
    const PrmStudy study = read("TimeAggregationLength=5\n" + overQuarters);
    ASSERT_EQ(study.counts.periods, 2U);
    EXPECT_EQ(study.calendar.periods()[0].label(), "2020-01-01 to 2020-07-31");
    EXPECT_THAT(study.counts.cases, ElementsAre(12, 3, 0, 2, 0, 0, 3, 0));
    EXPECT_NEAR(study.counts.expected[0], 5 * 213.0 / 366, 1e-12);
}

TEST_F(PrmStudies, ReadDelimitedAndDbaseFilesByTheirFieldMaps) {
    write("list.csv", "a title\nwhen;where\n2020/1/5;'a'\n\n2020/2/5;b\n2020/2/6;a\n");
    EXPECT_THAT(read("CaseFile=list.csv\nCaseFile-SourceType=0\nCaseFile-SourceDelimiter=;\nCaseFile-SourceGrouper='"
                     "\nCaseFile-SourceSkip=1\n"
                     "CaseFile-SourceFirstRowHeader=y\nCaseFile-SourceFieldMap=2,oneCount,1")
                    .counts.cases,
                ElementsAre(2, 1, 0, 0));
    write("list.txt", "\"no answer\"   c\t2020/1/5\n");
    EXPECT_THAT(read("CaseFile=list.txt\nCaseFile-SourceType=0\nCaseFile-SourceDelimiter=\" "
                     "\"\nCaseFile-SourceFieldMap=2,oneCount,3")
                    .counts.cases,
                ElementsAre(0, 0, 1, 0));
    writeSaTScanDbase(Table().addRow({{"N", 100.0}, {"ID", "a"}}).addRow({{"N", 300.0}, {"ID", "b"}}),
                      pathOf("people.dbf"));
    write("a.cas", "a 4 2020/1/1");
    EXPECT_THAT(read("PopulationFile=people.dbf\nPopulationFile-SourceType=1\nPopulationFile-SourceFieldMap=2,"
                     "unspecifiedPopDate,1")
                    .sets[0]
                    .people,
                ElementsAre(100, 300, 0, 0));
    EXPECT_THAT(reading("CaseFile-SourceFieldMap=1,shapeX\nCaseFile-SourceType=0"),
                refuses("line 2: CaseFile-SourceFieldMap"));
}

TEST_F(PrmStudies, SayWhereSaTScanDepartsFromItsDefinition) {
    read("TimeTrendAdjustmentType=5\n" + overQuarters);
    EXPECT_THAT(notes(), HasSubstr("applies a quadratic trend one period late"));
}

TEST_F(PrmStudies, WriteSaTScansColumnsAsTextAndDbaseEvenWithoutACluster) {
    const PrmStudy study = read("PValueReportType=1");
    const Table clusters = prmResultTable("col", study, scanPrmStudy(study)).value();
    const QStringList lines = satscanText(clusters, true).split('\n');
    EXPECT_EQ(lines[0].simplified(), "CLUSTER LOC_ID X Y RADIUS SPAN START_DATE END_DATE NUMBER_LOC LLR P_VALUE "
                                     "OBSERVED EXPECTED ODE REL_RISK POPULATION GINI_CLUST");
    EXPECT_THAT(
        lines[1].simplified().toStdString(),
        testing::MatchesRegex("1 a 0 0 0 0 2020/1/1 2020/12/31 1 5.476756 0.00[0-9]{3} 12 5.00 2.40 4.50 100.00 F"));
    writeSaTScanDbase(clusters, pathOf("out.col.dbf"));
    EXPECT_NEAR(readDataset(pathOf("out.col.dbf").toStdString()).numbers.at("LLR").at(0),
                12 * std::log(2.4) + 8 * std::log(8.0 / 15), 1e-10);
    EXPECT_EQ(satscanText(prmResultTable("col", study, {}).value(), true), lines[0] + '\n');
}

} // namespace
} // namespace clusterscope::test
