#include "tests/processing/harness/harness.h"

#include <qgsgraduatedsymbolrenderer.h>
#include <qgsproject.h>

#include <QFile>

#include <cpl_string.h>

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;
using testing::Not;
using testing::Pointwise;

double valueOfArea(const Outcome& outcome, const QString& field, const QString& key, const std::string& name) {
    const std::vector<std::string> names = outcome.texts(key);
    return outcome.numbers(field).at(std::ranges::find(names, name) - names.begin());
}

using RatesOnPublicData = PublicData;

TEST_F(RatesOnPublicData, NorthCarolinaFromFields) {
    const Outcome rates = runAlgorithm("rates", {{"INPUT", publicPath("nc_sids.gpkg")},
                                                 {"CASES", "SID74"},
                                                 {"POPULATION", "BIR74"},
                                                 {"NAME_FIELD", "NAME"},
                                                 {"REPORT", temporary}});
    EXPECT_NEAR(rates.number("PRIOR_ALPHA"), 6.0653, 5e-5);
    EXPECT_NEAR(rates.number("PRIOR_BETA"), 6.3720, 5e-5);
    EXPECT_NEAR(valueOfArea(rates, "smr", "NAME", "Anson"), 4.7264, 5e-5);
    EXPECT_NEAR(valueOfArea(rates, "ebsmr", "NAME", "Anson"), 2.3132, 5e-5);
    EXPECT_THAT(rates.file(), HasSubstr("highest in Anson: 2.31 times"));
}

TEST_F(RatesOnPublicData, ScotlandUsesItsExpectedCountsAsGiven) {
    const Outcome rates = runAlgorithm(
        "rates", {{"INPUT", publicPath("scotland_lip.gpkg")}, {"CASES", "cases"}, {"EXPECTED", "expected"}});
    EXPECT_NEAR(rates.number("PRIOR_ALPHA"), 1.3217, 5e-5);
    EXPECT_NEAR(rates.number("PRIOR_BETA"), 1.8795, 5e-5);
    EXPECT_NEAR(valueOfArea(rates, "ebsmr", "county", "skye-lochalsh"), 3.9974, 5e-5);
    EXPECT_EQ(rates.numbers("expected_2"), rates.numbers("expected"));
}

QVariantMap lungCancer(const QString& state, const QString& strata) {
    return {{"INPUT", publicPath(state + "_counties.gpkg")},
            {"ID_FIELD", "county"},
            {"CASES_TABLE", publicPath(state + "_lung.csv")},
            {"TABLE_CASES", "cases"},
            {"TABLE_POPULATION", "population"},
            {"STRATA_FIELDS", strata}};
}

TEST_F(RatesOnPublicData, PennsylvaniaInSixteenStrata) {
    const Outcome rates = runAlgorithm("rates", lungCancer("penn", "race,gender,age"));
    EXPECT_NEAR(valueOfArea(rates, "expected", "county", "adams"), 69.6273, 5e-5);
    EXPECT_NEAR(valueOfArea(rates, "expected", "county", "allegheny"), 1182.4280, 5e-5);
    EXPECT_NEAR(valueOfArea(rates, "expected", "county", "philadelphia"), 1219.1027, 5e-5);
}

TEST_F(RatesOnPublicData, NewMexicoInSixPeriods) {
    QVariantMap parameters = lungCancer("nm", "age_group;sex");
    parameters["TIME_FIELD"] = "period";
    const Outcome rates = runAlgorithm("rates", parameters);
    EXPECT_EQ(rates.texts("period").size(), 192U);
    EXPECT_EQ(valueOfArea(rates, "cases", "county", "Bernalillo"), 310);
    EXPECT_NEAR(valueOfArea(rates, "expected", "county", "Bernalillo"), 324.505121, 5e-7);
}

/// Three areas whose expected counts, standardised for age, are 13, 11 and 10.
QVariantMap threeAreas(const QVariantMap& more) {
    const auto square = [](int x) { return QString("POLYGON((%1 0,%2 0,%2 1,%1 1,%1 0))").arg(x).arg(x + 1); };
    QVariantMap parameters = more;
    parameters["INPUT"] = memoryLayer("Polygon?field=id:string&field=name:string&field=d1:integer&field=d2:string&"
                                      "field=n1:double&field=n2:string",
                                      {{square(0), {"01001", "三民區", 1, "10", 3000, "1,000"}},
                                       {square(1), {"01003", "<script>&", 3, "20", 1000, "1,000"}},
                                       {square(2), {"01005", "鳳山區", 0, "0", 0, "1,000"}}})
                              .id();
    return parameters;
}

auto standardisedForAge() {
    return Pointwise(DoubleNear(1e-9), std::vector{13.0, 11.0, 10.0});
}

QString widePopulationFile() {
    return scratchFile("people.csv", "ID,young,old\n1001,3000,1000\n1003,1000,1000\n1005,0,1000\n");
}

TEST(RatesAlgorithm, SeveralFieldsAreStrataAndMayBeText) {
    const Outcome rates = runAlgorithm("rates", threeAreas({{"CASES", "d1;d2"},
                                                            {"POPULATION", QStringList{"n1", "n2"}},
                                                            {"NAME_FIELD", "name"},
                                                            {"REPORT", temporary}}));
    EXPECT_THAT(rates.numbers("expected"), standardisedForAge());
    EXPECT_THAT(rates.numbers("population"), ElementsAre(4000, 2000, 1000));
    EXPECT_THAT(rates.file(), HasSubstr("&lt;script&gt;&amp;"));
    EXPECT_THAT(rates.file(), Not(HasSubstr("<script>")));
}

TEST(RatesAlgorithm, ATableGivesTheSameAsAPathAndAsALayerThatQgisMisread) {
    const QString path =
        scratchFile("cases.csv", "Deaths by age\n\nID;young;old\n1005.0;0;0\n1001.0;1;10\n1003.0;3;20\nTotal;4;30\n");
    auto* opened = new QgsVectorLayer(path, "cases", "ogr");
    auto* delimited =
        new QgsVectorLayer(QUrl::fromLocalFile(path).toString() + "?type=csv&geomType=none", "text", "delimitedtext");
    QgsProject::instance()->addMapLayers({opened, delimited});
    const QString stored = memoryLayer("None?field=ID:integer&field=young:integer&field=old:double",
                                       {{{}, {1001, 1, 10}}, {{}, {1003, 3, 20}}, {{}, {1005, 0, 0}}})
                               .id();
    for (const QString& table : {path, opened->id(), delimited->isValid() ? delimited->id() : path, stored}) {
        const Outcome rates = runAlgorithm(
            "rates",
            threeAreas({{"ID_FIELD", "id"}, {"CASES_TABLE", table}, {"POPULATION_TABLE", widePopulationFile()}}));
        EXPECT_THAT(rates.numbers("expected"), standardisedForAge()) << qPrintable(table);
    }
}

TEST(RatesAlgorithm, AFilterOnATableIsKept) {
    auto* table = new QgsVectorLayer(
        scratchFile("years.csv", "ID,year,d\n1001,2001,50\n1001,2002,4\n1003,2002,2\n1005,2002,1\n"), "cases", "ogr");
    ASSERT_TRUE(table->setSubsetString("year = '2002'"));
    QgsProject::instance()->addMapLayer(table);
    const Outcome rates = runAlgorithm(
        "rates",
        threeAreas({{"ID_FIELD", "id"}, {"CASES_TABLE", table->id()}, {"TABLE_CASES", "d"}, {"POPULATION", "n2"}}));
    EXPECT_THAT(rates.numbers("cases"), ElementsAre(4, 2, 1));
}

TEST(RatesAlgorithm, JoinsByNamesInALocalEncoding) {
    char* big5 = CPLRecode("區,青年,老年\n三民區,1,10\n<script>&,3,20\n鳳山區,0,0\n", CPL_ENC_UTF8, "CP950");
    const QString path = scratchFile("big5.csv", big5);
    CPLFree(big5);
    for (const QString encoding : {"", "Big5"}) {
        const Outcome rates = runAlgorithm(
            "rates",
            threeAreas({{"ID_FIELD", "name"}, {"CASES_TABLE", path}, {"POPULATION", "n1;n2"}, {"ENCODING", encoding}}));
        EXPECT_THAT(rates.numbers("expected"), standardisedForAge());
    }
}

TEST(RatesAlgorithm, TakesReferenceRates) {
    const QVariantMap common{
        {"CASES", "d2"}, {"ID_FIELD", "id"}, {"POPULATION_TABLE", widePopulationFile()}, {"REFERENCE_PER", 100000}};
    for (const auto& [name, value] :
         {std::pair<QString, QString>{"REFERENCE_RATES", "100, 1000"},
          {"REFERENCE_TABLE", scratchFile("rates.csv", "age,rate\nold,1000\nyoung,100\n")}}) {
        QVariantMap parameters = threeAreas(common);
        parameters[name] = value;
        EXPECT_THAT(runAlgorithm("rates", parameters).numbers("expected"), standardisedForAge());
    }
}

TEST(RatesAlgorithm, AListOfCasesCountsItsRows) {
    const auto casesIn = [](const QByteArray& list, bool rowIsCase) {
        return runAlgorithm("rates", threeAreas({{"ID_FIELD", "id"},
                                                 {"CASES_TABLE", scratchFile("list.csv", list)},
                                                 {"POPULATION", "n2"},
                                                 {"ROW_IS_CASE", rowIsCase}}));
    };
    EXPECT_THAT(casesIn("ID,sex\n1001,f\n1001,f\n1005,m\n", false).numbers("cases"), ElementsAre(2, 0, 1));
    EXPECT_THAT(casesIn("ID,age\n1001,34\n1001,7\n1005,60\n", true).numbers("cases"), ElementsAre(2, 0, 1));
    EXPECT_THAT(casesIn("ID,d\n1001,3 cases\n1005,4 cases\n", false), failsWith("no column has any"));
}

TEST(RatesAlgorithm, ALongLayerBecomesAreasInPeriods) {
    const QString layer =
        memoryLayer("Point?field=year:integer&field=d:integer&field=n:integer", {{"POINT(0 0)", {2002, 3, 200}},
                                                                                 {"POINT(5 5)", {2001, 1, 100}},
                                                                                 {"POINT(0 0)", {2001, 1, 100}},
                                                                                 {"POINT(5 5)", {2002, 0, 100}}})
            .id();
    const Outcome rates = runAlgorithm(
        "rates",
        {{"INPUT", layer}, {"CASES", "d"}, {"POPULATION", "n"}, {"TIME_FIELD", "year"}, {"REPORT", temporary}});
    EXPECT_THAT(rates.numbers("smr"), ElementsAre(1.5, 1, 1, 0));
    EXPECT_EQ(rates.texts("period"), rates.texts("year"));
}

TEST(RatesAlgorithm, ZeroPopulationAndMissingCountsGiveNullAndAreNamed) {
    const QString table = scratchFile("counts.csv", "ID,d,n\n1001,5,100\n1003,NA,100\n1005,0,0\n");
    const Outcome rates = runAlgorithm("rates", threeAreas({{"ID_FIELD", "id"},
                                                            {"CASES_TABLE", table},
                                                            {"TABLE_CASES", "d"},
                                                            {"TABLE_POPULATION", "n"},
                                                            {"REPORT", temporary}}));
    EXPECT_THAT(rates.numbers("smr"), ElementsAre(1, IsNan(), IsNan()));
    EXPECT_THAT(rates.numbers("cases"), ElementsAre(5, IsNan(), 0));
    EXPECT_THAT(rates.number("PRIOR_ALPHA"), IsNan());
    for (const char* words : {"no row: \"01003\"", "no expected cases: \"鳳山區\"", "no overdispersion"})
        EXPECT_THAT(rates.log(), HasSubstr(words));
}

TEST(RatesAlgorithm, TheMapFollowsItsSettings) {
    const Outcome rates = runAlgorithm("rates", threeAreas({{"CASES", "d2"},
                                                            {"POPULATION", "n2"},
                                                            {"MAP_INDEX", 1},
                                                            {"CLASSIFICATION", 1},
                                                            {"CLASSES", 4},
                                                            {"ESTIMATOR", 1}}));
    const auto& renderer = dynamic_cast<const QgsGraduatedSymbolRenderer&>(*rates.layer().renderer());
    EXPECT_EQ(renderer.classAttribute(), "smr");
    ASSERT_EQ(renderer.ranges().size(), 4);
    EXPECT_NEAR(renderer.ranges().front().upperValue(), 0.5, 1e-9);
    EXPECT_DOUBLE_EQ(rates.number("PRIOR_ALPHA"), 1);
}

TEST(RatesAlgorithm, SaysWhatIsMissingOrContradictory) {
    const QString people = widePopulationFile();
    const QString noCases = scratchFile("none.csv", "ID,d\n1001,0\n1003,0\n1005,0\n");
    const std::vector<std::pair<QVariantMap, std::string>> mistakes{
        {{{"POPULATION", "n1"}}, "There are no cases"},
        {{{"CASES", "d1"}}, "nothing to compare the cases with"},
        {{{"CASES", "d2"}, {"POPULATION", "d1"}, {"TIME_FIELD", "year"}}, "no field \"year\""},
        {{{"CASES", "n2"}, {"POPULATION", "n1"}}, "row 3: \"鳳山區\" has 1000 case(s) but a population of zero"},
        {{{"CASES", "name"}, {"POPULATION", "n1"}}, "row 1, field \"name\""},
        {{{"CASES", "d1"}, {"POPULATION_TABLE", people}}, "(ID_FIELD) is needed"},
        {{{"CASES", "d1"}, {"TABLE_POPULATION", "n"}}, "but no table"},
        {{{"CASES", "d1"}, {"CASES_TABLE", people}}, "Leave one of them empty"},
        {{{"ID_FIELD", "id"}, {"CASES_TABLE", people}, {"POPULATION_TABLE", people}}, "for both cases and population"},
        {{{"ID_FIELD", "id"}, {"CASES_TABLE", noCases}, {"POPULATION", "n2"}}, "has no cases"},
        {{{"ID_FIELD", "id"}, {"CASES_TABLE", people}, {"POPULATION", "n2"}, {"STRATA_FIELDS", "age"}},
         "no column \"age\""},
        {{{"CASES", "d1"}, {"EXPECTED", "n2"}, {"REFERENCE_RATES", "0.1"}}, "Reference rates apply to a population"}};
    for (const auto& [parameters, words] : mistakes)
        EXPECT_THAT(runAlgorithm("rates", threeAreas(parameters)), failsWith(words));
}

TEST(RatesAlgorithm, RecognisesSwappedCasesAndPopulation) {
    const QString districts = samplePath("districts.shp");
    EXPECT_THAT(runAlgorithm("rates", {{"INPUT", districts}, {"CASES", "population"}, {"POPULATION", "cases"}}),
                failsWith("The cases and the population look swapped"));
    // Nothing here rules out a population in thousands.
    QgsVectorLayer& areas = memoryLayer("Point?crs=EPSG:32626&field=a:integer&field=b:integer",
                                        {{"POINT(0 0)", {500, 4}}, {"POINT(9 0)", {700, 2}}});
    const Outcome doubted = runAlgorithm("rates", {{"INPUT", areas.id()}, {"CASES", "a"}, {"POPULATION", "b"}});
    EXPECT_THAT(doubted, succeeds());
    EXPECT_THAT(doubted.log(), testing::HasSubstr("look swapped: there are 1,200 cases in \"a\" but only 6 people"));
}

} // namespace
} // namespace clusterscope::test
