#include "io/wording/translation.h"
#include "tests/support/folders.h"
#include "ui/charts/plot.h"
#include "ui/report/report.h"

#include <gmock/gmock.h>

#include <fstream>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(NumberText, ReadsAsInASentence) {
    EXPECT_EQ(numberText(1234567.8), "1,234,568");
    EXPECT_EQ(numberText(0.0123456), "0.01235");
    EXPECT_EQ(numberText(100.001), "100");
    EXPECT_EQ(numberText(-1.5), "−1.5");
    EXPECT_EQ(numberText(NAN), "n/a");
    EXPECT_EQ(trn("%n cluster", "%n clusters", 1), "1 cluster");
    EXPECT_EQ(trn("%n cluster", "%n clusters", 1676), "1,676 clusters");
    EXPECT_EQ(percentText(0.125), "12.5%");
    EXPECT_EQ(metresText(12'500), "12.5 km");
    EXPECT_EQ(listText({"A", "B", "C"}), "A, B and C");
    EXPECT_EQ(listText({"A", "B", "C", "D"}, 2), "A, B and 2 more");
}

TEST(NumberText, PValuesNeverReadAsZero) {
    EXPECT_EQ(pValueText(0.0504), "p = 0.0504");
    EXPECT_EQ(pValueText(0.0001), "p = 0.0001");
    EXPECT_EQ(pValueText(0), "p < 0.0001");
}

TEST(Report, PutsTheDataCheckAndTheVerdictFirstWhateverTheOrderOfCalls) {
    Table table;
    table.addRow({{"Name", "Millbrook"}, {"Cases", 31}, {"Ratio", 2.41321}});
    table.addRow({{"Name", "Ashford"}, {"Cases", 7}, {"Ratio", nullNumber}});
    Report report("Hotspots");
    report.reference("Kulldorff 1997").settings({{"Seed", "1"}, {"Simulations", "999"}}).heading("Details");
    report.chart(Plot("x", "y").line({0, 1, 2}, {0, 3, 1}, {.label = "Observed"}).chart(), "A chart");
    report.table(table, "A table")
        .findings({Finding::doubt("It is not adjusted."), Finding("Two rows were left out.")})
        .figure("Clusters", 2)
        .figure("p", 0.001);
    const std::string html = report.verdict("The cases cluster.").html().toStdString();
    std::ofstream(buildFolder() / "report.html") << html;

    std::size_t place = 0;
    for (const char* part : {"Data check", "left out", "The cases cluster.", "not adjusted", "Clusters", "Details",
                             "<svg", "2.413", "Seed", "1997"}) {
        place = html.find(part, place);
        ASSERT_NE(place, std::string::npos) << part;
    }
}

TEST(Report, EscapesAllText) {
    const QString text = "<b>R&D %1";
    Report report(text);
    report.verdict(text).figure(text, text).heading(text).paragraph(text).findings({text}).reference(text);
    report.settings({{text, text}}).table(Table().addRow({{text, text}}), text).chart(Plot(text, text).chart(), text);
    EXPECT_THAT(report.html().toStdString(), Not(HasSubstr("<b>")));
    EXPECT_EQ(report.html().count("&lt;b&gt;R&amp;D %1"), 17);
}

TEST(Report, SaysWhenATableIsCut) {
    const std::string html = Report("").table(Table().add("n", std::vector(1500, 7)), "", 3).html().toStdString();
    EXPECT_THAT(html, HasSubstr("The first 3 of 1,500 rows."));
    EXPECT_EQ(QString::fromStdString(html).count("<td"), 3);
}

TEST(Report, PutsADoubtInTheVerdictAndAWarningBesideIt) {
    Report report("Title");
    report.verdict("A cluster.")
        .findings({Finding("A note was left out."), Finding::doubt("Half the cases were left out.")});
    EXPECT_EQ(report.verdict(), QStringList{"A cluster."});
    EXPECT_TRUE(report.html().contains("A note was left out."));
}

} // namespace
} // namespace clusterscope::test
