#include "tests/processing/harness/area_layers.h"

#include <qgscategorizedsymbolrenderer.h>
#include <qgslinesymbol.h>
#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

TEST(SpotsOnLines, TakeCountsByStreetAndDrawSpotsWide) {
    const QVariantMap streets{
        {"INPUT", inputPath("tables/street_counts.geojson")}, {"FIELD", "crashes"}, {"REPORT", temporary}};
    const Outcome run = runAlgorithm("hotspots", streets);
    EXPECT_THAT(run.file(), testing::AllOf(HasSubstr("Lines were neighbours"), HasSubstr("long or busy lines")));
    EXPECT_THAT(run.numbers("gi_z"), testing::Each(testing::Not(testing::IsNan())));
    const QgsCategoryList categories =
        dynamic_cast<QgsCategorizedSymbolRenderer&>(*run.layer().renderer()).categories();
    EXPECT_GT(dynamic_cast<QgsLineSymbol&>(*categories[0].symbol()).width(),
              3 * dynamic_cast<QgsLineSymbol&>(*categories[3].symbol()).width());
    EXPECT_THAT(runAlgorithm("moran", streets), succeeds());
    EXPECT_THAT(runAlgorithm("echelon", streets), failsWith("holds lines"));
}

TEST(SpotsOnLines, CompareThoseThatTouchAndNameAnIsland) {
    std::vector<TestFeature> streets{{"LINESTRING(0 3, 10 3)", {"Lone Lane", 9.5}}};
    for (int block = 0; block < 6; ++block)
        streets.push_back({QString("LINESTRING(%1 0, %2 0)").arg(10 * block).arg(10 * block + 10),
                           {QString("Block %1").arg(block), block + 0.5}});
    const QVariantMap parameters{
        {"INPUT", memoryLayer("LineString?crs=EPSG:32626&field=name:string&field=h:double", streets).id()},
        {"FIELD", "h"},
        {"NAME_FIELD", "name"}};
    const Outcome run = runAlgorithm("moran", parameters);
    EXPECT_THAT(run.log(), testing::ContainsRegex("1 line: .*Lone Lane"));
    EXPECT_DOUBLE_EQ(
        run.number("I"),
        runAlgorithm("moran", {{"INPUT", rowOfSquares({0.5, 1.5, 2.5, 3.5, 4.5, 5.5}).id()}, {"FIELD", "h"}})
            .number("I"));
    for (const QVariantMap& remedy : {QVariantMap{{"TOLERANCE", 3.5}}, QVariantMap{{"LINK_ISLANDS", true}}})
        EXPECT_THAT(runAlgorithm("moran", with(parameters, remedy)).numbers("std_lag"),
                    testing::Each(testing::Not(testing::IsNan())));
}

TEST(SpotsOnLines, TakeADensityOnANetworkAndSayThatItIsSmoothed) {
    const QString pieces = scratchPath("pieces.gpkg");
    ASSERT_THAT(runAlgorithm("networkkde", {{"INPUT", samplePath("larvae.gpkg")},
                                            {"LINES", samplePath("streams.gpkg")},
                                            {"BANDWIDTH", 400},
                                            {"OUTPUT", pieces}}),
                succeeds());
    const Outcome run = runAlgorithm("hotspots", {{"INPUT", pieces}, {"FIELD", "density"}});
    EXPECT_GT(run.number("NUM_HOT"), 0);
    EXPECT_THAT(run.log(), testing::AllOf(HasSubstr("smoothed density"), testing::Not(HasSubstr("islands"))));
}

} // namespace
} // namespace clusterscope::test
