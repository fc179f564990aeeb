#include "tests/processing/harness/walk.h"

#include "processing/shared/algorithm/version.h"

#include <qgsproject.h>

#include <QDir>
#include <QImage>
#include <QRegularExpression>
#include <QTextDocumentFragment>

namespace clusterscope::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The content of each element that begins so: partsOf(page, "section class=\"front\"").
QStringList partsOfPage(const QString& html, const QString& start) {
    const QRegularExpression element('<' + start + ">(.*?)</" + start.section(' ', 0, 0) + '>',
                                     QRegularExpression::DotMatchesEverythingOption);
    QStringList parts;
    for (auto found = element.globalMatch(html); found.hasNext();)
        parts << found.next().captured(1);
    return parts;
}

QString sectionOfPage(const QString& html, const QString& name) {
    return partsOfPage(html, "section class=\"" + name + '"').value(0);
}

/// The words of a piece of a page, with those of its pictures.
std::string plainWords(QString html) {
    return QTextDocumentFragment::fromHtml(html.replace(QRegularExpression("<[^>]*>"), " "))
        .toPlainText()
        .toStdString();
}

QString pageOf(const QString& id, const QVariantMap& parameters) {
    return QString::fromStdString(runAlgorithm(id, with(parameters, "REPORT", scratchPath("report.html"))).file());
}

void expectFrontPage(const QString& page) {
    const QString front = sectionOfPage(page, "front");
    const QString headline = QString::fromStdString(plainWords(partsOfPage(front, "p class=\"headline\"").value(0)));
    EXPECT_THAT(headline.simplified().split(' ').size(), AllOf(testing::Ge(5), testing::Le(25)))
        << headline.toStdString();
    EXPECT_TRUE(headline.endsWith('.') && !headline.contains(". ")) << headline.toStdString();
    EXPECT_EQ(front.count("<svg"), 1);
    EXPECT_EQ(front.count("<table"), 1);
    EXPECT_THAT(partsOfPage(front, "tbody").value(0).count("<tr"), AllOf(testing::Ge(1), testing::Le(5)));
    EXPECT_FALSE(QString::fromStdString(plainWords(front))
                     .contains(QRegularExpression(R"(\brow \d|\bx \d|Band \d|\bnan\b|n/a)")))
        << plainWords(front);

    const QStringList cautions = partsOfPage(front, "li");
    EXPECT_EQ(cautions.size(),
              std::min<qsizetype>(3, partsOfPage(sectionOfPage(page, "check"), "li class=\"doubt\"").size()));
    for (const QString& caution : cautions)
        EXPECT_LE(QString::fromStdString(plainWords(caution)).size(), 115);

    qsizetype place = 0;
    for (const char* part : {"class=\"headline\"", "<svg", "<table", "class=\"stamp\"", "class=\"check\"",
                             "class=\"results\"", "class=\"method\"", "class=\"source\""}) {
        place = page.indexOf(part, place);
        ASSERT_GE(place, 0) << part;
    }
}

void expectCitable(const QString& page, const QString& id, const QVariantMap& example) {
    const std::string source = plainWords(sectionOfPage(page, "source"));
    EXPECT_THAT(source, AllOf(HasSubstr("ClusterScope " + engineVersion().toStdString()),
                              testing::ContainsRegex(" on 2[0-9]{3}-[0-9]{2}-[0-9]{2}"),
                              HasSubstr("clusterscope " + id.toStdString() + ' ')));
    for (const QVariant& value : example)
        if (const QFileInfo file(value.toString()); file.isAbsolute()) {
            EXPECT_THAT(plainWords(partsOfPage(sectionOfPage(page, "source"), "table").value(0)),
                        HasSubstr(file.fileName().toStdString()));
        }

    const QString paragraph = partsOfPage(sectionOfPage(page, "method"), "p").value(0);
    const QStringList references = partsOfPage(sectionOfPage(page, "method"), "p class=\"note\"");
    EXPECT_FALSE(references.isEmpty());
    for (const QString& reference : references)
        EXPECT_THAT(paragraph.toStdString(), HasSubstr(reference.section(',', 0, 0).toStdString()));
    if (example.contains("SIMULATIONS")) {
        EXPECT_THAT(paragraph.toStdString(), HasSubstr("19 simulations, with the random seed 1"));
    }
}

void expectFigures(const QString& page, const QString& id, const QDir& folder) {
    const auto count = page.count("<svg");
    EXPECT_EQ(folder.entryList(QDir::Files).size(), 2 * count + 1);
    for (int number = 1; number <= count; ++number) {
        const QString name = folder.filePath(id + "_figure_" + QString::number(number));
        QFile svg(name + ".svg");
        EXPECT_TRUE(svg.open(QIODevice::ReadOnly) && svg.read(4) == "<svg") << number;
        EXPECT_TRUE(QFile::exists(name + ".png")) << number;
    }
    const QImage first(folder.filePath(id + "_figure_1.png"));
    EXPECT_EQ(qRound(first.dotsPerMeterX() * 0.0254), 300);
    EXPECT_GT(first.width(), 1800);
}

TEST(EveryAlgorithm, HasAFrontPageACitationAndFigures) {
    int reports = 0;
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        if (algorithm.parameterDefinition("REPORT") == nullptr)
            return;
        const QString page = pageOf(algorithm.name(), with(example, "FIGURES", scratchPath("figures")));
        expectFrontPage(page);
        expectCitable(page, algorithm.name(), example);
        expectFigures(page, algorithm.name(), QDir(scratchPath("figures")));
        ++reports;
    });
    EXPECT_GE(reports, 31);
}

QVariantMap sampleDistricts() {
    return {{"INPUT", samplePath("districts.shp")}, {"CASES", "cases"}, {"POPULATION", "population"}};
}

TEST(ReportOfRun, FiguresNeedNoReport) {
    const Outcome run = runAlgorithm("preparecounts", with(sampleDistricts(), "FIGURES", scratchPath("figures")));
    EXPECT_FALSE(run.results().contains("REPORT"));
    EXPECT_THAT(
        QDir(run.results()["FIGURES"].toString()).entryList(QDir::Files),
        testing::ElementsAre("preparecounts_captions.txt", "preparecounts_figure_1.png", "preparecounts_figure_1.svg"));
}

TEST(ReportOfRun, TellsOnlyOfTheOptionsThatWereUsed) {
    const QVariantMap usual = with(with(sampleDistricts(), "SIMULATIONS", 19), "PENALTY", 0.75);
    const QString circles = pageOf("circularscan", usual);
    EXPECT_THAT(plainWords(sectionOfPage(circles, "method")),
                AllOf(HasSubstr("Kulldorff 1997"), HasSubstr("robust test"), Not(HasSubstr("2006"))));
    EXPECT_THAT(plainWords(sectionOfPage(circles, "settings")),
                AllOf(HasSubstr("Random seed"), Not(HasSubstr("Penalty")), Not(HasSubstr("iterations"))));

    const QString ellipses = pageOf("circularscan", with(with(with(usual, "SHAPE", 1), "MODEL", 1), "SIMULATIONS", 0));
    EXPECT_THAT(plainWords(sectionOfPage(ellipses, "method")),
                AllOf(HasSubstr("Kulldorff et al. 2006"), HasSubstr("power 0.75"), HasSubstr("Bernoulli"),
                      HasSubstr("No simulations"), Not(HasSubstr("1997")), Not(HasSubstr("robust"))));
    EXPECT_THAT(plainWords(sectionOfPage(ellipses, "settings")),
                AllOf(HasSubstr("Penalty"), Not(HasSubstr("Random seed")), Not(HasSubstr("Significance level"))));
}

TEST(ReportOfRun, ClaimsNoRobustTestUnderTheNormalModel) {
    const QString page = pageOf(
        "circularscan",
        {{"INPUT", samplePath("districts.shp")}, {"MODEL", 5}, {"VALUE_FIELD", "rate_2024"}, {"SIMULATIONS", 19}});
    EXPECT_THAT(plainWords(sectionOfPage(page, "method")),
                AllOf(HasSubstr("normal (Kulldorff et al. 2009)"), Not(HasSubstr("robust"))));
}

TEST(ReportOfRun, GivesALayersFilterAndSaysWhatTheCommandCannotRead) {
    auto* layer = new QgsVectorLayer(samplePath("cases.gpkg"), "ill");
    QgsProject::instance()->addMapLayer(layer);
    layer->setSubsetString("contacts > 1");
    const QString filtered = pageOf("centrography", {{"INPUT", layer->id()}});
    EXPECT_THAT(plainWords(sectionOfPage(filtered, "front")), HasSubstr("cases.gpkg (contacts > 1)"));
    EXPECT_THAT(plainWords(sectionOfPage(filtered, "source")),
                AllOf(HasSubstr("cases.gpkg|subset=contacts > 1"), Not(HasSubstr("First export"))));

    const QString unsaved = pageOf("centrography", {{"INPUT", pointLayer(std::vector<Point>{{0, 0}, {9, 4}, {3, 8}})}});
    EXPECT_THAT(plainWords(sectionOfPage(unsaved, "source")),
                AllOf(HasSubstr("--INPUT=input.gpkg"), HasSubstr("First export \"input\"")));
}

TEST(ReportOfRun, NamesAreasByAnyFieldThatTellsThemApart) {
    std::vector<TestFeature> tracts;
    tracts.reserve(9);
    for (int tract = 0; tract < 9; ++tract)
        tracts.push_back({QgsGeometry::fromRect(QgsRectangle(tract, 0, tract + 1, 1)).asWkt(),
                          {tract < 6 ? "Upton" : "Lowton", QString::number(9900 + tract), tract == 4 ? 40 : 10, 5000}});
    const QString page = pageOf(
        "circularscan",
        {{"INPUT",
          memoryLayer("Polygon?field=AREANAME:string&field=AREAKEY:string&field=n:integer&field=people:integer", tracts)
              .id()},
         {"CASES", "n"},
         {"POPULATION", "people"},
         {"SIMULATIONS", 99}});
    EXPECT_THAT(plainWords(partsOfPage(page, "p class=\"headline\"").value(0)),
                testing::StartsWith("Upton 9904 had 3 times"));
    EXPECT_THAT(plainWords(sectionOfPage(page, "front")), HasSubstr("Lowton 9907"));
}

TEST(ReportOfRun, PlacesPointsInTheNamedAreasOfAnotherInput) {
    const QString page = pageOf(
        "analysecases",
        {{"INPUT", samplePath("cases.gpkg")}, {"POPULATION_AREAS", samplePath("districts.shp")}, {"SIMULATIONS", 99}});
    EXPECT_THAT(plainWords(partsOfPage(page, "p class=\"headline\"").value(0)),
                testing::StartsWith("Cases in Dovefield"));
    EXPECT_THAT(plainWords(page), Not(HasSubstr("near x")));
}

TEST(ReportOfRun, NamesTheVillageOfPointsOnlyIfItHoldsACrowd) {
    const auto frontWith = [](int homesInAshby) {
        std::vector<TestFeature> cases;
        cases.reserve(60);
        for (int one = 0; one < 30; ++one) {
            cases.push_back({QString("Point (%1 0)").arg(10 * (one % homesInAshby)), {"Ashby", "Jo"}});
            cases.push_back(
                {QString("Point (%1 %2)").arg(3000 + 300 * (one % 6)).arg(300 * (one / 6)), {"Colwick", "Al"}});
        }
        return plainWords(sectionOfPage(
            pageOf("kde",
                   {{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=village:string&field=name:string", cases).id()},
                    {"BANDWIDTH", 100}}),
            "front"));
    };
    EXPECT_THAT(frontWith(5), AllOf(HasSubstr("densest in Ashby"), HasSubstr("Colwick"), Not(HasSubstr("Jo"))));
    EXPECT_THAT(frontWith(4), AllOf(HasSubstr("densest in the south-west"), Not(HasSubstr("Ashby"))));
}

TEST(ReportOfRun, GivesARateItsUnitOfTime) {
    const QString weeks = scratchFile(
        "weeks.csv", "id,week,cases\n01001,2024-01-01,3\n01001,2024-01-08,9\n01002,2024-01-01,1\n01002,2024-01-08,2\n");
    const QString page = pageOf("rates", {{"INPUT", samplePath("districts.shp")},
                                          {"ID_FIELD", "id"},
                                          {"POPULATION", "population"},
                                          {"CASES_TABLE", weeks},
                                          {"TIME_FIELD", "week"}});
    EXPECT_THAT(plainWords(sectionOfPage(page, "front")), HasSubstr("per 100,000 people a week"));
}

} // namespace
} // namespace clusterscope::test
