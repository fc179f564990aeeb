#include "tests/processing/harness/scan_runs.h"
#include "tests/processing/harness/walk.h"

#include <QProcess>

namespace clusterscope::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Three full weeks from Monday 3 June 2024, and two days of a fourth. Quorn is on no map, and Colby has no population.
QVariantMap smallOutbreak() {
    const QByteArray list = "Line list,,,,\n"
                            "ward,onset,age,sex,outcome\n"
                            "Ashby,2024-06-03,3,F,recovered\n"
                            "Ashby,2024-06-11,0.5,f,Décédé\n"
                            "Bexley,2024-06-12,40,M,\n"
                            "Ashby,2024-06-17,71,Male,Décédé\n"
                            "Ashby,2024-06-18,,F,recovered\n"
                            "Colby,2024-06-20,15,M,recovered\n"
                            "Quorn,2024-06-23,29,F,\n"
                            "Bexley,2024-06-25,8,M,\n";
    std::vector<TestFeature> wards;
    for (const auto& [name, people] : {std::pair{"Ashby", QVariant(1000)}, {"Bexley", 3000}, {"Colby", {}}}) {
        const auto west = static_cast<double>(wards.size());
        wards.push_back({QgsGeometry::fromRect(QgsRectangle(west, 0, west + 1, 1)).asWkt(), {name, people}});
    }
    return {{"INPUT", memoryLayer("Polygon?field=name:string&field=people:integer", wards).id()},
            {"ID_FIELD", "name"},
            {"POPULATION", "people"},
            {"CASES_TABLE", scratchFile("list.csv", list)},
            {"OUTCOME_FIELD", "outcome"},
            {"TITLE", "Cholera <b>"},
            {"PDF", scratchPath("page.pdf")},
            {"REPORT", scratchPath("page.html")}};
}

std::string wordsOfPdf(const Outcome& run) {
    QProcess converter;
    converter.start("pdftotext", {"-layout", run.results()["PDF"].toString(), "-"});
    EXPECT_TRUE(converter.waitForFinished());
    const QString text = QString::fromUtf8(converter.readAllStandardOutput());
    EXPECT_EQ(text.count('\f'), 1) << "It is not one page.";
    return text.simplified().toStdString();
}

TEST(SituationReport, CountsEveryDatedCaseAndPutsItOnOnePage) {
    const Outcome run = runAlgorithm("situationreport", smallOutbreak());
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("TOTAL_CASES"), 8);
    EXPECT_EQ(run.number("TOTAL_DEATHS"), 2);
    EXPECT_EQ(run.number("LAST_WEEK"), 4);
    EXPECT_EQ(run.number("WEEK_BEFORE"), 2);
    EXPECT_EQ(run.number("NUM_NEW_AREAS"), 1);
    EXPECT_DOUBLE_EQ(run.number("ATTACK_RATE"), 6 / 4000.0 * 10'000);
    EXPECT_EQ(run.text("AS_OF"), "2024-06-25");
    EXPECT_THAT(wordsOfPdf(run),
                AllOf(HasSubstr("8 cases and 2 deaths so far, led by Ashby; 4 last week, up from 2"),
                      HasSubstr("Incomplete week: 2 days"), HasSubstr("1 is newly"),
                      HasSubstr("Ashby 4 2 1 2 40 (11–102)"), HasSubstr("age and sex (1 not known)"),
                      HasSubstr("no population"), HasSubstr("1 case of 8 has no known place"), HasSubstr("list.csv")));
    EXPECT_THAT(run.file(), AllOf(HasSubstr("class=\"sheet\""), HasSubstr("Cholera &lt;b&gt;")));
    EXPECT_EQ(runAlgorithm("situationreport", with(smallOutbreak(), "FILTER", "ward <> 'Quorn'")).number("TOTAL_CASES"),
              7);
    EXPECT_EQ(runAlgorithm("situationreport", with(smallOutbreak(), "END", "2024-06-18")).number("LAST_WEEK"), 3);
}

TEST(SituationReport, TakesAListOfNamesAlone) {
    const Outcome run = runAlgorithm(
        "situationreport",
        {{"INPUT", smallOutbreak()["CASES_TABLE"]}, {"ID_FIELD", "ward"}, {"PDF", scratchPath("page.pdf")}});
    ASSERT_THAT(run, succeeds());
    EXPECT_EQ(run.number("NUM_NEW_AREAS"), 2);
    EXPECT_TRUE(std::isnan(run.number("NUM_CLUSTERS")));
    EXPECT_THAT(wordsOfPdf(run), AllOf(HasSubstr("Colby and Quorn"), HasSubstr("No signals were sought")));
}

TEST(SituationReport, DoesNotGuessWhatADeathIs) {
    const QVariantMap bySex = with(smallOutbreak(), "OUTCOME_FIELD", "sex");
    EXPECT_THAT(runAlgorithm("situationreport", bySex), failsWith("DEATH_VALUE"));
    EXPECT_EQ(runAlgorithm("situationreport", with(bySex, "DEATH_VALUE", "m, male")).number("TOTAL_DEATHS"), 4);
    EXPECT_THAT(runAlgorithm("situationreport", with(bySex, "DEATH_VALUE", "x")).log(),
                HasSubstr("no death was counted"));
}

TEST(SituationReport, HasTheSignalsOfSurveillanceByWeek) {
    const QVariantMap list{{"INPUT", samplePath("case_list.csv")}, {"END", "2024-05-19"}, {"SIMULATIONS", 99}};
    const Outcome page = runScan("situationreport", list);
    ASSERT_THAT(page, succeeds());
    const Outcome watched = runScan("surveillance", list, {{"TIME_UNIT", 1}});
    ASSERT_GT(page.number("NUM_CLUSTERS"), 0);
    for (const char* field : {"cases", "llr", "p_value"})
        EXPECT_EQ(page.numbers(field, "CLUSTERS"), watched.numbers(field, "CLUSTERS")) << field;
}

} // namespace
} // namespace clusterscope::test
