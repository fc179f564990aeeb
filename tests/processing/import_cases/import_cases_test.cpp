#include "tests/processing/harness/harness.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Outcome importedCases(const QByteArray& text, QVariantMap parameters = {}) {
    parameters["FILE"] = scratchFile("cases.csv", text);
    return runAlgorithm("importcases", parameters);
}

TEST(ImportCases, MakesTypedPointsOfAWindowsFile) {
    const Outcome cases = importedCases("Cases\r\n\r\ncode;name;Lat;Lon;onset;n\r\n01001;Do\xF1"
                                        "a Ana;32,25;-106,75;31.01.2024;1.234\r\n01003;=1+1;;;;-\r\n");
    EXPECT_EQ(cases.layer().crs().authid(), "EPSG:4326");
    EXPECT_EQ(cases.geometries()[0].asWkt(), "Point (-106.75 32.25)");
    EXPECT_TRUE(cases.geometries()[1].isNull());
    EXPECT_THAT(cases.texts("code"), ElementsAre("01001", "01003"));
    EXPECT_THAT(cases.texts("name"), ElementsAre("Doña Ana", "=1+1"));
    EXPECT_THAT(cases.numbers("n"), ElementsAre(1234, testing::IsNan()));
    EXPECT_EQ(compat::typeOf(cases.layer().fields().field("onset")), QMetaType::QDate);
    EXPECT_EQ(cases.number("NUM_ROWS"), 2);
    EXPECT_EQ(cases.number("NUM_POINTS"), 1);
    EXPECT_THAT(cases.log(), HasSubstr("Windows-1252"));
}

TEST(ImportCases, GridCoordinatesHaveTheCrsGivenOrNone) {
    const QByteArray text = "e,n\n181025,2501225\n";
    EXPECT_EQ(importedCases(text, {{"X_FIELD", "e"}, {"Y_FIELD", "n"}, {"CRS", "EPSG:3826"}}).layer().crs().authid(),
              "EPSG:3826");
    EXPECT_THAT(importedCases(text, {{"X_FIELD", "n"}, {"Y_FIELD", "e"}, {"CRS", "EPSG:3826"}}), failsWith("swapped"));
    const Outcome plain = importedCases(text, {{"X_FIELD", "e"}, {"Y_FIELD", "n"}});
    EXPECT_EQ(plain.layer().crs().authid(), "");
    EXPECT_THAT(plain.log(), HasSubstr("no CRS"));
}

TEST(ImportCases, WithoutCoordinatesItMakesATable) {
    EXPECT_FALSE(importedCases("id,n\na,1\n").layer().isSpatial());
    EXPECT_FALSE(importedCases("lon,lat\n1,2\n", {{"GEOMETRY", 2}}).layer().isSpatial());
    EXPECT_THAT(importedCases("id,n\na,1\n", {{"GEOMETRY", 1}}), failsWith("Set X_FIELD and Y_FIELD"));
}

TEST(ImportCases, AnOpenDecimalMarkCanBeGiven) {
    const QByteArray text = "id;n\na;1.091\nb;487\n";
    EXPECT_THAT(importedCases(text).log(), HasSubstr("\"1.091\" is ambiguous"));
    EXPECT_THAT(importedCases(text, {{"DECIMAL_MARK", 2}}).numbers("n"), ElementsAre(1091, 487));
}

TEST(ImportCases, AnOpenDateOrderMustBeGiven) {
    const QByteArray text = "lon,lat,day\n1,2,03/04/2024\n";
    EXPECT_THAT(importedCases(text), failsWith("line 2, column \"day\": the date \"03/04/2024\" is ambiguous"));
    EXPECT_THAT(importedCases(text, {{"DATE_ORDER", 1}}).texts("day"), ElementsAre("2024-04-03"));
}

} // namespace
} // namespace clusterscope::test
