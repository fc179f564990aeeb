#include "tests/charts/pictures.h"
#include "tests/support/public_data.h"
#include "ui/charts/map_picture.h"
#include "ui/charts/plot.h"

namespace clusterscope::test {
namespace {

TEST(ColourClasses, AClassIncludesItsUpperEnd) {
    const ColourClasses classes = sequentialClasses({0.5, 1, 2});
    EXPECT_EQ(classes.colourOf(0.5), classes.colours[0]);
    EXPECT_EQ(classes.colourOf(1), classes.colours[0]);
    EXPECT_EQ(classes.colourOf(1.01), classes.colours[1]);
    EXPECT_EQ(classes.colourOf(NAN), palette::silver);
}

TEST(ColourClasses, LabelsTellCloseBreaksApart) {
    EXPECT_EQ(sequentialClasses({1.0001, 1.0002, 2}).label(0), "1.0001 – 1.0002");
    EXPECT_EQ(sequentialClasses({1, 2, INFINITY}).label(1), "over 2");
}

TEST(ColourClasses, DivergeAboutTheirCentreWhereverItLies) {
    const auto colours = divergingClasses({0.5, 0.9, 1.1, 2, 3}, 1).colours;
    EXPECT_GT(colours[0].blue(), colours[0].red());
    EXPECT_EQ(colours[1], colourAt(Ramp::Diverging, 0.5));
    EXPECT_GT(colours[2].red(), colours[2].blue());
    EXPECT_EQ(colours[3], colourAt(Ramp::Diverging, 1));
}

TEST(ColourClasses, AHighestClassThatJustSpansTheCentreIsStillRed) {
    EXPECT_EQ(divergingClasses({0.4, 0.6, 0.8, 0.9, 2.5}, 1).colours.back(), colourAt(Ramp::Diverging, 1));
    EXPECT_EQ(divergingClasses({0.4, 0.6, 0.8, 0.9, 1.1}, 1).colours.back(), colourAt(Ramp::Diverging, 0.5));
}

TEST(MapPicture, HasNorthUpAndLeavesHolesOpen) {
    const Polygon framed{polygonOf({0, 60, 40, 100})[0], polygonOf({10, 70, 30, 90})[0]};
    const std::vector<MultiPolygon> areas{{framed}};
    const Chart chart = MapPicture({0, 0, 100, 100}, 420).areas(areas, {.colour = palette::red}).chart();
    const QRect drawn = extentOfColour(chart, palette::red);
    EXPECT_NEAR(drawn.center().x(), 90, 2);
    EXPECT_NEAR(drawn.center().y(), 90, 2);
    EXPECT_EQ(imageOf(chart, 1).pixelColor(90, 90), QColor(Qt::white));
    EXPECT_TRUE(textsOf(chart).contains("10 m"));
}

TEST(MapPicture, KeepsANarrowPeakOfALargeGrid) {
    constexpr std::size_t side = 2000;
    std::vector<float> values(side * side);
    values[501 * side + 1501] = 8;
    const Chart chart = MapPicture({0, 0, 1, 1}, 420).grid(values, side, {0, 0, 1, 1}, "per km²").chart();
    EXPECT_LT(imageOf(chart, 1).pixelColor(310, 110).green(), 200);
    EXPECT_TRUE(textsOf(chart).contains("8 per km²"));
}

TEST(MapPicture, DrawsOnePointOrNone) {
    const std::vector<Point> one{{5, 5}};
    EXPECT_FALSE(extentOfColour(MapPicture(boundsOf(one)).points(one).chart(), palette::ink).isNull());
    EXPECT_TRUE(textsOf(MapPicture(Box()).title("Nothing").chart()).contains("Nothing"));
}

TEST(MapPicture, StaysSmallForAMillionPoints) {
    std::vector<Point> points(1'000'000);
    for (int i = 0; i < 1'000'000; ++i)
        points[i] = Point{std::cos(i), std::sin(i)} * std::sqrt(i);
    EXPECT_LT(svgOf(MapPicture(boundsOf(points)).points(points).chart()).size(), 1'000'000);
}

using MapOfPublicData = PublicData;

TEST_F(MapOfPublicData, CountiesStaySmall) {
    const Dataset counties = readDataset(dataPath("us_homicides.gpkg"));
    const Dataset cases = readDataset(dataPath("dengue_2014.gpkg"));
    const Chart map =
        MapPicture(boundsOfAreas(counties.polygons))
            .title("Homicide rate")
            .areas(counties.polygons, counties.numbers.at("HR90"), sequentialClasses({0, 2, 5, 9, 15, 72}))
            .label(counties.polygons[2000][0][0][0], "1")
            .unit({})
            .chart();
    keepPicture(sideBySide({map, MapPicture(boundsOf(cases.points), 450).points(cases.points, {"Cases"}).chart()}));
    EXPECT_LT(svgOf(map).size(), 400'000);
}

TEST(MapPicture, GivesNamesThatMatterTheirRoomBeforeLandmarks) {
    const std::vector<Point> places{{50, 50}, {20, 80}};
    const std::vector<QString> names{"Covered", "Apart"};
    const QByteArray svg = svgOf(
        MapPicture({0, 0, 100, 100}).landmarks(places, names).name({50, 50}, "Upton").label({50, 50}, "1").chart());
    EXPECT_TRUE(svg.contains("Upton") && svg.contains("Apart"));
    EXPECT_FALSE(svg.contains("Covered"));
}

TEST(ColourClasses, ZeroNeverSharesAColourWithACount) {
    for (const ColourClasses& classes :
         {sequentialClasses({0, 5, 20}), sequentialClasses({0, 0, 5, 20}), withZeroApart(riskClasses())}) {
        EXPECT_EQ(classes.label(0), "0");
        EXPECT_TRUE(classes.label(1).startsWith("over 0 to "));
        EXPECT_EQ(classes.colourOf(0), palette::zero);
        EXPECT_EQ(std::ranges::count(classes.colours, palette::zero), 1);
        EXPECT_NE(classes.colourOf(0.01), palette::zero);
    }
}

} // namespace
} // namespace clusterscope::test
