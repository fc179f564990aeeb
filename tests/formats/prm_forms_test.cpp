#include "io/formats/satscan/prm_report.h"
#include "io/formats/satscan/prm_results.h"
#include "io/formats/satscan/satscan.h"
#include "tests/support/checks.h"
#include "tests/support/folders.h"

#include <QDir>
#include <QLocale>
#include <QRegularExpression>

// The forms in which SaTScan's files come. Each figure is SaTScan 10.3.2's for the same files.
namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// An invented study of tests/inputs/satscan, with some keys overridden and some files changed.
class PrmForm {
public:
    explicit PrmForm(const QString& name, QString overrides = {})
        : mPath(QString::fromStdString((sourceFolder() / "tests/inputs/satscan").string()) + '/' + name + "/study.prm"),
          mOverrides(std::move(overrides)) {}

    QString textOf(const QString& name) const { return readTextFile(QFileInfo(mPath).dir().filePath(name)); }
    PrmForm& with(const QString& name, const QString& text) {
        mFiles[name] = text;
        return *this;
    }
    PrmForm& adding(const QString& name, const QString& line) { return with(name, textOf(name) + line + '\n'); }
    PrmForm& replacing(const QString& name, const QString& pattern, const QString& replacement) {
        return with(name, textOf(name).replace(QRegularExpression(pattern), replacement));
    }

    PrmStudy read() {
        const Notify notify = [&](const Finding& finding) { notes += finding.text.toStdString() + '\n'; };
        const PrmFolder real = folderOfPrm(mPath, {}, notify);
        const PrmFolder folder{
            [&](const QString& name) { return mFiles.contains(name) ? name : real.locate(name); },
            [&](const QString& path) { return mFiles.contains(path) ? mFiles[path] : real.readText(path); }};
        return readPrmStudy({readTextFile(mPath)}, folder, notify, {}, mOverrides + "\nMonteCarloReps=99");
    }

    double statistic(std::size_t cluster = 0) { return scanPrmStudy(read()).clusters.at(cluster).statistic; }

    QString report() {
        const PrmStudy study = read();
        const ScanResult result = scanPrmStudy(study);
        return prmReportText(study, result, prmResultTable("col", study, result).value(),
                             prmResultTable("sci", study, result).value(), {"ClusterScope"});
    }

    std::string notes;

private:
    QString mPath;
    QString mOverrides;
    QMap<QString, QString> mFiles;
};

constexpr double sixDecimals = 6e-7;

TEST(PrmForms, GiveSaTScansMostLikelyCluster) {
    struct Form {
        const char* name;
        double cases;
        double expected;
        double statistic;
        const char* note = "";
    };
    for (const Form& form : {Form{"network-junctions", 43, 21.9894, 10.084966},
                             {"network-junctions-strict", 43, 21.9894, 10.084966},
                             {"network-smaller-than-map", 28, 14.8966, 5.960856, "4 locations of the coordinates file"},
                             {"temporal-with-map", 41, 22.7143, 8.100864},
                             {"census-of-unknown-place", 28, 4.6523, 29.831303, "left out 1 line"},
                             {"field-map-without-type", 28, 13.6225, 6.977879},
                             {"shapefiles", 34, 17.6063, 7.276624},
                             {"empty-data-set", 28, 15.0849, 5.367334, "data set is left out"},
                             {"date-with-time", 28, 15.0849, 5.367334},
                             {"relaxed-headings", 51, 31.9277, 7.511960},
                             {"decimal-comma", 51, 31.9277, 7.511960, "was read as 0.05"},
                             {"comment-after-value", 39, 21.7108, 7.463682},
                             {"leftover-trend", 28, 15.0849, 5.367334, "TimeTrendAdjustmentType=3 was ignored"},
                             {"leftover-grid", 15, 6.3855, 4.579457, "UseGridFile=y was ignored"},
                             {"leftover-stratum-length", 28, 8.3976, 21.766593},
                             {"latlon-extra-column", 28, 13.6225, 6.977879},
                             {"temporal-iterative", 41, 22.7143, 8.100864},
                             {"exponential-extra-column", 21, 8.7769, 7.134439, "further columns"},
                             {"grid-with-times", 31, 19.2453, 3.858607}}) {
        SCOPED_TRACE(form.name);
        PrmForm study(form.name);
        const ScanCluster best = scanPrmStudy(study.read()).clusters.at(0);
        EXPECT_EQ(best.cases, form.cases);
        EXPECT_NEAR(best.expected, form.expected, 6e-5);
        EXPECT_NEAR(best.statistic, form.statistic, sixDecimals);
        EXPECT_THAT(study.notes, HasSubstr(form.note));
    }
    EXPECT_NEAR(PrmForm("temporal-iterative").statistic(1), 2.127351, sixDecimals);
}

TEST(PrmForms, TakeTheirLocationsFromTheNetwork) {
    EXPECT_NEAR(PrmForm("network-junctions", "CoordinatesFile=").statistic(), 10.084966, sixDecimals);
    EXPECT_NEAR(PrmForm("network-junctions")
                    .adding("cases.cas", "J10 5 2021/03/02")
                    .adding("people.pop", "J10 2021 100")
                    .statistic(),
                13.116927, sixDecimals);
    EXPECT_NEAR(PrmForm("network-smaller-than-map").adding("roads.nwk", "B01").statistic(), 5.422923, sixDecimals);
    EXPECT_THAT([] { PrmForm("network-junctions").adding("roads.nwk", "D01 J3").read(); }, refuses("has no length"));
    EXPECT_THAT([] { PrmForm("network-smaller-than-map", "GeographicalCoordinatesCheckType=0").read(); },
                refuses("is not among the study's"));
}

TEST(PrmForms, ReadNoMoreOfALineThatDoesNotCount) {
    for (const char* line : {"ZZ", "ZZ rubbish x", "ZZ 1990 10 old male"})
        EXPECT_NEAR(PrmForm("census-of-unknown-place").replacing("people.pop", "^", line + QString('\n')).statistic(),
                    29.831303, sixDecimals)
            << line;
    for (const char* line : {"ZZ", "ZZ -3 x", "B01 0", "B01 0 never"})
        EXPECT_NEAR(PrmForm("relaxed-headings").adding("cases.cas", line).statistic(), 7.511960, sixDecimals) << line;
    EXPECT_NEAR(PrmForm("relaxed-headings", "UseAdjustmentsByRRFile=y; AdjustmentsByKnownRelativeRisksFilename=r")
                    .with("r", "id risk from to\nB01 2\n")
                    .statistic(),
                8.391692, sixDecimals);
}

TEST(PrmForms, NeedNoMapForTimeAlone) {
    for (const char* keys :
         {"GeographicalCoordinatesCheckType=0", "CoordinatesFile=none.geo", "UseLocationsNetworkFile=y"})
        EXPECT_NEAR(PrmForm("temporal-with-map", keys).statistic(), 8.100864, sixDecimals) << keys;
}

TEST(PrmReport, SaysSoWhenTimeAloneHasNoCluster) {
    EXPECT_THAT(PrmForm("temporal-with-map", "MinimumCasesInHighRateClusters=1000").report().toStdString(),
                HasSubstr("\nNo clusters were found.\n"));
}

TEST(PrmForms, IgnoreATimeOfDayAndRefuseWhatIsNoDate) {
    const auto written = [](const char* form) {
        return PrmForm("date-with-time").replacing("cases.cas", R"(2022-03-(\d\d) \S+)", form).statistic();
    };
    for (const char* form : {R"(2022-03-\1T22:15:00Z)", R"(03/\1/2022 10:15 PM)", R"(2022.03.\1)", R"(22/3/\1 1:00)"})
        EXPECT_NEAR(written(form), 5.367334, sixDecimals) << form;
    for (const char* form : {R"(202203\1)", R"(2022-13-\1)", R"(2022/3/\1/4)", R"(2022/3/\1x)", "2022/3/"})
        EXPECT_THAT([&] { written(form); }, refuses("is not a date")) << form;
}

TEST(PrmForms, FollowAnyImportSettingWithoutAType) {
    EXPECT_NEAR(
        PrmForm("latlon-extra-column", "CaseFile-SourceSkip=2").replacing("cases.cas", "^", "a\nb\n").statistic(),
        6.977879, sixDecimals);
    EXPECT_NEAR(
        PrmForm("latlon-extra-column", "CaseFile-SourceDelimiter=;").replacing("cases.cas", " ", ";").statistic(),
        6.977879, sixDecimals);
    EXPECT_NEAR(PrmForm("latlon-extra-column", "CaseFile-SourceType=0").statistic(), 6.977879, sixDecimals);
}

TEST(PrmForms, ReadTheNumberThatAValueBeginsWith) {
    for (const char* value : {"30%", "30 percent", "30 # of the people", "30,0", "3e1;thirty"})
        EXPECT_NEAR(PrmForm("comment-after-value", QString("MaxSpatialSizeInPopulationAtRisk=") + value).statistic(),
                    7.463682, sixDecimals)
            << value;
    for (const char* keys : {"MonteCarloReps=9,999", "ScanAreas=1 2", "ScanAreas=high"})
        EXPECT_THAT([&] { PrmFile({"[A]\nB=1"}, keys).whole(QString(keys).section('=', 0, 0), 1, 0, 99'999); },
                    refuses(keys));
    EXPECT_THAT([] { PrmFile({"[A]\nB=1"}, "EndDat=2020/1/1"); }, refuses("not one of SaTScan's keys"));
}

TEST(PrmForms, HaveTodaysDateInTheNamesOfFiles) {
    const QDate before = QDate::currentDate();
    const PrmFile prm({"[A]\nCaseFile=\"<y> <Year> <m> <month> <0m> <0month> <b> <B> <d> <day> <0d> <0day> <a> <A>\""});
    const auto nameOn = [](QDate day) {
        return QLocale::c().toString(day, "yyyy yyyy M M MM MM MMM MMMM d d dd dd ddd dddd");
    };
    EXPECT_THAT(prm.fileName("CaseFile"), testing::AnyOf(nameOn(before), nameOn(QDate::currentDate())));
}

TEST(PrmForms, KeepTheNumbersOfTheDataSetsThatAreLeft) {
    const std::string report =
        PrmForm("empty-data-set", "CaseFile=none.cas; CaseFile2=cases.cas; CaseFile3=cases.cas").report().toStdString();
    EXPECT_THAT(report, HasSubstr("Total number of cases per data set...........: 106, 106\n"));
    EXPECT_THAT(report, HasSubstr("  Test statistic........: 10.734668\n"));
    EXPECT_THAT(report, HasSubstr("  Data Set #3 (set 2) \n  Number of cases.......: 28\n"));
    EXPECT_THAT([] { PrmForm("empty-data-set", "CaseFile=none.cas").read(); }, refuses("has no cases"));
}

TEST(PrmForms, GiveEachCentreOfAGridItsOwnDates) {
    EXPECT_NEAR(PrmForm("grid-with-times").adding("g.grd", "5 33").statistic(), 5.227245, sixDecimals);
    EXPECT_NEAR(PrmForm("grid-with-times", "AnalysisType=4").statistic(), 5.367334, sixDecimals);
    EXPECT_NEAR(
        PrmForm("grid-with-times",
                "IncludeClusters=2; IntervalStartRange=2022/3/20,2022/3/25; IntervalEndRange=2022/3/22,2022/3/28")
            .statistic(),
        3.858607, sixDecimals);
    EXPECT_THAT([] { PrmForm("grid-with-times").adding("g.grd", "5 33 2022/3/6 2022/3/9").read(); },
                refuses("four dates or none"));
}

TEST(PrmForms, AreReadAlikeWithAndWithoutTheParameterFile) {
    PrmForm form("two-satscan-readers");
    const PrmStudy study = form.read();
    std::string notes;
    const SaTScanData imported =
        parseSaTScan({{form.textOf("study.geo")}, {form.textOf("study.cas")}, {}, {form.textOf("study.pop")}},
                     [&](const Finding& finding) { notes += finding.text.toStdString(); });
    EXPECT_EQ(std::get<std::vector<double>>(imported.locations.column("expected").values), study.counts.expected);
    EXPECT_NEAR(study.counts.expected[0], 38.1, 0.05);
    for (const std::string& said : {notes, form.notes})
        EXPECT_THAT(said, HasSubstr("1 location lacks a census that others have: \"A\""));
}

TEST(PrmReport, HasItsFiguresOnSaTScansLabelsAndLines) {
    const QStringList lines = PrmForm("latlon-extra-column", "PValueReportType=1").report().split('\n');
    const auto from = [&](int first, int last) {
        return QStringList(lines.mid(first - 1, last - first + 1)).join('\n').toStdString();
    };
    EXPECT_EQ(from(9, 11),
              "Purely Spatial analysis\nscanning for clusters with high rates\nusing the Discrete Poisson model.");
    EXPECT_EQ(from(16, 20), "Study period.......................: 2022/03/01 to 2022/03/28\n"
                            "Number of locations................: 13\n"
                            "Population, averaged over time.....: 24900\n"
                            "Total number of cases..............: 106\n"
                            "Annual cases / 100000..............: 5553.0");
    EXPECT_EQ(from(25, 34), "1.Location IDs included.: B03, B13\n"
                            "  Coordinates / radius..: (44.180000 N, 7.198000 E) / 8.93 km\n"
                            "  Span..................: 8.93 km\n"
                            "  Population............: 3200\n"
                            "  Number of cases.......: 28\n"
                            "  Expected cases........: 13.62\n"
                            "  Annual cases / 100000.: 11413.8\n"
                            "  Observed / expected...: 2.06\n"
                            "  Relative risk.........: 2.43\n"
                            "  Log likelihood ratio..: 6.977879");
    EXPECT_THAT(from(35, 35), testing::MatchesRegex("  P-value\\.{15}: 0\\.0[1-4]"));
}

} // namespace
} // namespace clusterscope::test
