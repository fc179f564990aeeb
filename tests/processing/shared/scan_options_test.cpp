#include "methods/shared/simulation/random.h"
#include "tests/processing/harness/scan_runs.h"

#include <QDir>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// The models' numbers in the scans of one period.
enum SpatialModel { Ordinal = 2, Multinomial, Exponential, Normal };

/// 200 patients at the points of a 5 by 5 grid. Those in its corner are worse off in every way.
QString patientsOnGrid() {
    Random random(1);
    std::vector<TestFeature> patients;
    for (int patient = 0; patient < 200; ++patient) {
        const int x = patient % 5;
        const int y = patient / 5 % 5;
        const bool isWorse = x + y < 2;
        const std::uint32_t stage = isWorse ? 2 : random.below(3);
        patients.push_back({QString("POINT(%1 %2)").arg(500'000 + 100 * x).arg(3'800'000 + 100 * y),
                            {std::array{"mild", "bad", "worst"}[stage], 9 + stage,
                             patient == 199 ? QVariant() : random.normal() + (isWorse ? 3 : 0),
                             random.uniform(1, 2) / (isWorse ? 10 : 1), patient % 7 == 0 ? 1 : 0}});
    }
    return memoryLayer("Point?crs=EPSG:32626&field=stage:string&field=grade:integer&field=level:double&field=years:"
                       "double&field=alive:integer",
                       patients)
        .id();
}

TEST(ScanOptions, FindThePatientsWhoAreWorseOffUnderEachModelOfObservations) {
    const QString patients = patientsOnGrid();
    for (const QString id : {"circularscan", "flexiblescan", "echelonscan"}) {
        const auto scan = [&](int model, const QVariantMap& more) {
            QVariantMap given{{"INPUT", patients},
                              {"MODEL", model + (id == "echelonscan" ? 1 : 0)},
                              {"MAX_AREAS", 5},
                              {"SIMULATIONS", 99},
                              {"REPORT", temporary}};
            if (id != "circularscan")
                given.insert({{"NEIGHBOURS", 2}, {"NEIGHBOUR_DISTANCE", 101}});
            return runScan(id, given, more);
        };
        const auto expectCorner = [&](const Outcome& run, const char* words) {
            ASSERT_THAT(run, succeeds()) << id.toStdString();
            EXPECT_EQ(run.number("CLUSTER_AREAS"), 3) << id.toStdString() << words;
            EXPECT_EQ(run.numbers("cluster").front(), 1);
            EXPECT_THAT(run.file(), HasSubstr(words));
        };
        expectCorner(scan(Ordinal, {{"STRATA_FIELDS", "grade"}}), "of which 24 are in category &quot;11&quot;");
        expectCorner(scan(Ordinal, {{"STRATA_FIELDS", "stage"}, {"CATEGORIES", "mild, bad, worst"}}),
                     "high categories");
        expectCorner(scan(Exponential, {{"VALUE_FIELD", "years"}, {"CENSORED_FIELD", "alive"}}), "short survival");
        expectCorner(scan(Normal, {{"VALUE_FIELD", "level"}}), "were left out because &quot;level&quot; is empty");
        if (id != "echelonscan")
            expectCorner(scan(Multinomial, {{"STRATA_FIELDS", "stage"}}), "unusual mix");
        EXPECT_THAT(scan(Ordinal, {{"STRATA_FIELDS", "stage"}}), failsWith("needs the order of the categories"));
        EXPECT_THAT(scan(Exponential, {{"VALUE_FIELD", "level"}}), failsWith("is not above zero"));
        EXPECT_THAT(scan(Normal, {}), failsWith("VALUE_FIELD"));
        EXPECT_THAT(scan(Multinomial, {{"VALUE_FIELD", "level"}}),
                    failsWith("is for the normal and exponential models"));
    }
}

TEST(ScanOptions, SayWhyAnIterativeListEndsWhenOneCategoryIsLeft) {
    std::vector<TestFeature> patients;
    patients.reserve(40);
    for (int patient = 0; patient < 40; ++patient)
        patients.push_back({QString("POINT(%1 0)").arg(100 * patient), {patient < 10 ? 2 : 1}});
    const Outcome run =
        runScan("circularscan", {{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=grade:integer", patients).id()}},
                {{"MODEL", Ordinal}, {"STRATA_FIELDS", "grade"}, {"LISTING", 3}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("CLUSTER_AREAS"), 10);
    EXPECT_THAT(run.file(), testing::AllOf(HasSubstr("The list ends there"), HasSubstr("and these are in 1.")));
}

TEST(ScanOptions, MeasureAlongANetworkAndSayWhereItIsInPieces) {
    std::vector<TestFeature> areas;
    areas.reserve(12);
    for (int area = 0; area < 12; ++area)
        areas.push_back(
            {QString("POINT(%1 %2)").arg(100 * (area % 6)).arg(area < 6 ? 0 : 30), {area < 3 ? 30 : 10, 1000}});
    const QVariantMap banks{
        {"INPUT", memoryLayer("Point?crs=EPSG:32626&field=cases:integer&field=people:integer", areas).id()},
        {"CASES", "cases"},
        {"POPULATION", "people"}};
    const QString roads =
        memoryLayer("LineString?crs=EPSG:32626", {{"LINESTRING(0 2, 500 2)", {}}, {"LINESTRING(0 28, 500 28)", {}}})
            .id();
    EXPECT_NE(runScan("circularscan", banks).number("CLUSTER_AREAS"), 3);
    const Outcome run = runScan("circularscan", banks, {{"NETWORK", roads}, {"REPORT", temporary}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("CLUSTER_CASES"), 90);
    EXPECT_EQ(run.geometries("CLUSTERS").at(0).asMultiPoint().size(), 3);
    EXPECT_THAT(run.log(), testing::AllOf(HasSubstr("the farthest 2 m"), HasSubstr("2 separate pieces")));
    EXPECT_THAT(runScan("circularscan", banks, {{"NETWORK", roads}, {"SHAPE", 1}}),
                failsWith("need straight distances"));
}

TEST(ScanOptions, RefuseAnAdjustmentThatThePeriodsDoNotAllow) {
    EXPECT_THAT(runScan("spacetimescan", sampleMonths(), {{"WEEKDAYS", true}}),
                failsWith("needs a period for each day"));
    EXPECT_THAT(runScan("spacetimescan", sampleMonths(), {{"TREND", 3}}), failsWith("TREND_PERCENT"));
    EXPECT_THAT(runScan("echelonscan", sampleDistricts(), {{"TREND", 1}}), failsWith("needs counts over time"));
    const Outcome run = runScan("echelonscan", sampleMonths(),
                                {{"TREND", 4}, {"ADJUST_PLACE", true}, {"MAX_AREAS", 40}, {"SIMULATIONS", 99}});
    EXPECT_THAT(run.file(), HasSubstr("The scan allows for each period's total and each area's own level."));
}

/// SaTScan's text files as a layer and tables, for the same study through the dialogs of the scans.
class ScanAsSaTScan : public PublicData {
protected:
    /// A CSV file of their lines side by side, with the ID once.
    static QString tableOf(const QString& name, const QByteArray& heading, const QStringList& files) {
        QList<QByteArray> lines;
        for (const QString& file : files) {
            const QList<QByteArray> own = contentsOf(dataFile(file)).trimmed().replace(' ', ',').split('\n');
            for (int line = 0; line < own.size(); ++line)
                if (line == lines.size())
                    lines << own[line];
                else
                    lines[line] += own[line].mid(own[line].indexOf(','));
        }
        return scratchFile(name + ".csv", heading + '\n' + lines.join('\n'));
    }

    static QVariantMap town() {
        const Outcome imported = runAlgorithm("importsatscan", {{"CASE_FILE", dataFile("town.cas")},
                                                                {"POPULATION_FILE", dataFile("town.pop")},
                                                                {"COORDINATES_FILE", dataFile("town.geo")},
                                                                {"COORDINATES", 2},
                                                                {"OUTPUT", scratchPath("town.gpkg")}});
        EXPECT_THAT(imported, succeeds());
        return {{"INPUT", scratchPath("town.gpkg")}, {"ID_FIELD", "id"}, {"TIES", 1}, {"INCLUDE_INSIGNIFICANT", true}};
    }

    static QByteArray contentsOf(const QString& path) {
        QFile file(path);
        EXPECT_TRUE(file.open(QIODevice::ReadOnly));
        return file.readAll();
    }

    static QString dataFile(const QString& name) { return publicPath("../satscan/oracle/data/" + name); }

    /// The first clusters must be those of runsatscan on that case, with these keys put first.
    static void expectAsInCase(const QString& number, const QString& id, const QVariantMap& study,
                               const QVariantMap& more, const QByteArray& keys = {}) {
        SCOPED_TRACE(number.toStdString());
        const QDir cases(publicPath("../satscan/oracle"));
        QByteArray prm = contentsOf(cases.filePath(cases.entryList({number + "-*"}).value(0) + "/case.prm"));
        const Outcome theirs =
            runScan("runsatscan",
                    {{"PARAMETER_FILE", scratchFile("case.prm", "[Input]\n" + keys + '\n' +
                                                                    prm.replace("../data/", dataFile({}).toUtf8()))}});
        const Outcome ours = runScan(id, study, more);
        ASSERT_THAT(theirs, succeeds());
        ASSERT_THAT(ours, succeeds());
        std::vector<double> expected = theirs.numbers("llr", "CLUSTERS");
        std::vector<double> found = ours.numbers("llr", "CLUSTERS");
        expected.resize(std::min<std::size_t>(expected.size(), 2));
        found.resize(expected.size());
        EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-7), expected));
    }
};

TEST_F(ScanAsSaTScan, InSpace) {
    QVariantMap study = town();
    study.insert({{"CASES", "cases"}, {"POPULATION", "population"}, {"DIRECTION", 2}});
    const QByteArray oneCensus =
        "PopulationFile=" + scratchFile("one.pop",
                                        [] {
                                            QByteArray text;
                                            const Dataset places = readDataset(scratchPath("town.gpkg").toStdString());
                                            for (std::size_t row = 0; row < places.points.size(); ++row)
                                                text += QString("%1 2020 %2\n")
                                                            .arg(places.texts.at("id")[row].c_str())
                                                            .arg(places.numbers.at("population")[row], 0, 'g', 17)
                                                            .toUtf8();
                                            return text;
                                        }())
                                .toUtf8();
    expectAsInCase("16", "circularscan", study, {{"OVERLAP", 3}}, oneCensus);
    expectAsInCase("19", "circularscan", study, {{"LISTING", 2}, {"DIRECTION", 0}}, oneCensus);
    expectAsInCase("21", "circularscan", study, {{"LISTING", 3}}, oneCensus);
    expectAsInCase("23", "circularscan", study,
                   {{"MIN_RISK", 1.6}, {"MAX_RISK", 0.55}, {"MIN_CASES", 60}, {"MIN_LOW_CASES", 15}}, oneCensus);
    std::vector<TestFeature> grid;
    for (const QString& line : QString(contentsOf(dataFile("town.grd"))).split('\n', Qt::SkipEmptyParts))
        grid.push_back({"POINT(" + line + ')', {}});
    expectAsInCase("48", "circularscan", study, {{"CENTRES", memoryLayer("Point", grid).id()}, {"REPORTED_SHARE", 0.1}},
                   oneCensus + "\nUseMaxCirclePopulationFileOption=n\nUseReportOnlySmallerClusters="
                               "y\nMaxSpatialSizeInPopulationAtRisk_Reported=10");
    study.remove("CASES");
    study.insert(
        {{"CASES_TABLE", tableOf("sets", "id,one,two", {"town.cas", "town2.cas"})}, {"TABLE_CASES", "one,two"}});
    for (const auto& [number, role] : {std::pair{"46", 1}, {"47", 2}})
        expectAsInCase(number, "circularscan", study, {{"STRATA_ARE", role}},
                       oneCensus + '\n' + QByteArray(oneCensus).replace("File=", "File2="));
}

TEST_F(ScanAsSaTScan, OverTime) {
    QVariantMap study = town();
    study.insert({{"CASES_TABLE", tableOf("daily", "id,cases,date", {"daily.cas"})},
                  {"TABLE_CASES", "cases"},
                  {"TIME_FIELD", "date"},
                  {"START", "2023-01-01"},
                  {"END", "2023-03-07"},
                  {"SECONDARIES", 1},
                  {"MAX_DURATION", 14}});
    expectAsInCase("05", "spacetimescan", study,
                   {{"PROSPECTIVE", true}, {"WEEKDAYS", true}, {"MIN_DURATION", 2}, {"OVERLAP", 1}});
    expectAsInCase("06", "spacetimescan", study,
                   {{"TIME_UNIT", 1}, {"SHORT_PERIOD", 1}, {"DIRECTION", 2}, {"MAX_DURATION", 4}});
    expectAsInCase("22", "spacetimescan", study, {{"SECONDARIES", 2}, {"MAX_DURATION", 8}});
    expectAsInCase("34", "spacetimescan", study, {{"SCAN_OVER", 2}, {"PROSPECTIVE", true}});
    expectAsInCase("34", "spacetimescan",
                   {{"INPUT", study["CASES_TABLE"]}, {"CASES", "cases"}, {"START", "2023-01-01"}, {"MAX_DURATION", 14}},
                   {{"SCAN_OVER", 2}, {"PROSPECTIVE", true}});
    expectAsInCase("07", "spacetimescan", study,
                   {{"CASES_TABLE", tableOf("ages", "id,cases,date,age", {"daily_age.cas"})},
                    {"STRATA_FIELDS", "age"},
                    {"STRATA_ARE", 3},
                    {"PROSPECTIVE", true},
                    {"DIRECTION", 1},
                    {"MIN_DURATION", 3},
                    {"MAX_RISK", 0.5},
                    {"MIN_LOW_CASES", 3}});
    study.insert({{"POPULATION_TABLE", tableOf("people", "id,date,people", {"town.pop"})},
                  {"TABLE_POPULATION", "people"},
                  {"SHARE_OF", 1}});
    expectAsInCase("29", "spacetimescan", study, {{"PROSPECTIVE", true}, {"WEEKDAYS", true}});
    expectAsInCase("31", "spacetimescan", study, {{"PROSPECTIVE", true}, {"TREND", 4}, {"ADJUST_PLACE", true}});
    expectAsInCase("29", "spacetimescan", study, {{"PROSPECTIVE", true}, {"TREND", 3}, {"TREND_PERCENT", 300}},
                   "AdjustForWeeklyTrends=n\nTimeTrendAdjustmentType=2\nTimeTrendPercentage=300");
    expectAsInCase("32", "spacetimescan", study,
                   {{"MAX_DURATION", 10}, {"RISKS_TABLE", tableOf("risks", "id,risk,first,last", {"daily.adj"})}});
}

} // namespace
} // namespace clusterscope::test
