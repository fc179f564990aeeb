#include "io/wording/translation.h"
#include "tests/support/folders.h"
#include "ui/charts/plot.h"
#include "ui/report/brevity.h"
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

TEST(Report, PutsTheFrontPageFirstWhateverTheOrderOfCalls) {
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
    report.method("We scanned.")
        .ledger(Table().addRow({{"Rows read", 40}}), "The rows")
        .frontTable(table, "The clusters")
        .frontChart(Plot("x", "y").chart(), "The map")
        .headline({"Millbrook stands out."});
    EXPECT_EQ(report.charts().front().caption, "The map");
    const std::string html = report.verdict("The cases cluster.").html().toStdString();
    std::ofstream(buildFolder() / "report.html") << html;

    std::size_t place = 0;
    for (const char* part : {"Millbrook stands out.", "Figure 1. The map", "The clusters", "not adjusted", "Data check",
                             "Rows read", "not adjusted", "left out", "The cases cluster.", "Clusters", "Details",
                             "Figure 2. A chart", "2.413", "We scanned.", "1997", "Seed"}) {
        place = html.find(part, place);
        ASSERT_NE(place, std::string::npos) << part;
    }
}

TEST(Report, EscapesAllText) {
    const QString text = "<b>R&D %1";
    Report report(text);
    report.verdict(text).figure(text, text).heading(text).paragraph(text).findings({text}).reference(text);
    report.settings({{text, text}}).table(Table().addRow({{text, text}}), text).chart(Plot(text, text).chart(), text);
    report.headline({text})
        .method(text)
        .ledger(Table().addRow({{text, text}}), text)
        .frontTable(Table().addRow({{text, text}}), text);
    report.provenance({text, QDate(2024, 1, 1), Table().addRow({{text, text}}), {text}, text, text});
    EXPECT_THAT(report.html().toStdString(), Not(HasSubstr("<b>")));
    EXPECT_EQ(report.html().count("&lt;b&gt;R&amp;D %1"), 32);
}

TEST(Report, SaysWhenATableIsCut) {
    const std::string html = Report("").table(Table().add("n", std::vector(1500, 7)), "", 3).html().toStdString();
    EXPECT_THAT(html, HasSubstr("The first 3 of 1,500 rows."));
    EXPECT_EQ(QString::fromStdString(html).count("<td"), 3);
}

TEST(Report, KeepsFindingsOutOfTheVerdict) {
    Report report("Title");
    report.verdict("A cluster.")
        .findings({Finding("A note was left out."), Finding::doubt("Half the cases were left out.")});
    EXPECT_EQ(report.verdict(), QStringList{"A cluster."});
    EXPECT_TRUE(report.html().contains("A note was left out."));
}

TEST(Report, HasThreeCautionsInFrontAndAllInTheDataCheck) {
    std::vector<Finding> doubts;
    for (const QString name : {"One", "Two", "Three", "Four"})
        doubts.push_back(Finding::doubt(name + " is wrong. Mend it."));
    const QString html = Report("").findings(doubts).html();
    const QString front = html.section("class=\"check\"", 0, 0);
    EXPECT_THAT(front.toStdString(), testing::AllOf(HasSubstr("<li>Three is wrong.</li>"), HasSubstr("1 more caution"),
                                                    Not(HasSubstr("Four")), Not(HasSubstr("Mend"))));
    EXPECT_EQ(html.count("is wrong. Mend it."), 4);
}

TEST(Brevity, TakesTheFullestHeadlineOf25Words) {
    const auto words = [](int count) { return QString("word ").repeated(count).trimmed(); };
    EXPECT_EQ(firstThatFits({words(26), words(25), words(3)}), words(25));
}

TEST(Brevity, CutsACautionAtItsSentenceOrAClause) {
    EXPECT_EQ(inOneLine("\"St. Ives\" has 2.5% of them. Check it."), "\"St. Ives\" has 2.5% of them.");
    const QString clause = QString("many ").repeated(15) + "cases";
    EXPECT_EQ(inOneLine(clause + ", so " + clause + '.'), clause + " …");
    EXPECT_EQ(inOneLine(QString(200, 'a')).size(), longestCaution);
}

} // namespace
} // namespace clusterscope::test
