#include "tests/processing/harness/harness.h"

#include <numbers>

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(PublicData, CentrographyAlgorithmOnDengue2002) {
    const Outcome run =
        runAlgorithm("centrography", {{"INPUT", publicPath("dengue_2002.gpkg")}, {"SHAPES", temporary}});
    EXPECT_NEAR(run.number("MEAN_X"), 180734.69, 0.005);
    EXPECT_NEAR(run.number("MEAN_Y"), 2502005.10, 0.005);
    EXPECT_NEAR(run.number("STANDARD_DISTANCE"), 3670.488, 0.0005);
    EXPECT_NEAR(run.number("MAJOR"), 2834.755, 0.0005);
    EXPECT_NEAR(run.number("MINOR"), 2331.661, 0.0005);
    EXPECT_NEAR(run.number("BEARING"), 158.808, 0.0005);
    EXPECT_THAT(run.texts("kind"), ElementsAre("mean", "median", "central"));
    EXPECT_NEAR(run.geometries()[1].asPoint().x(), 181010.21, 0.005);
    EXPECT_NEAR(run.geometries()[2].asPoint().y(), 2501225.9, 0.05);
    EXPECT_NEAR(run.geometries("SHAPES")[1].area() / (std::numbers::pi * 2834.755 * 2331.661), 1, 1e-3);
}

TEST_F(PublicData, StandardDistanceOfSnowsDeathsIsInGroundMetres) {
    const Outcome run =
        runAlgorithm("centrography", {{"INPUT", publicPath("snow_deaths.gpkg")}, {"WEIGHT_FIELD", "Count"}});
    EXPECT_NEAR(run.number("STANDARD_DISTANCE"), 125.9, 0.005 * 125.9);
    EXPECT_EQ(run.layer().crs().authid(), "EPSG:3857");
    EXPECT_NEAR(run.geometries()[0].asPoint().x(), run.number("MEAN_X"), 1e-6);
}

TEST(CentrographyAlgorithm, ComparesGroupsAndScalesTheShapes) {
    QgsVectorLayer& layer = memoryLayer("Point?field=god:string", {{"POINT(996 0)", {"<b>A"}},
                                                                   {"POINT(1004 0)", {"<b>A"}},
                                                                   {"POINT(1000 2)", {"<b>A"}},
                                                                   {"POINT(1000 -2)", {"<b>A"}},
                                                                   {"POINT(1030 40)", {"B"}}});
    const Outcome run = runAlgorithm("centrography", {{"INPUT", layer.id()},
                                                      {"GROUP_FIELD", "god"},
                                                      {"DEVIATIONS", 2},
                                                      {"SHAPES", temporary},
                                                      {"SUMMARY", temporary},
                                                      {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("major", "SUMMARY"), ElementsAre(DoubleNear(2 * std::sqrt(8), 1e-9), 0));
    EXPECT_THAT(run.numbers("standard_distance", "SUMMARY"), ElementsAre(DoubleNear(std::sqrt(10), 1e-9), 0));
    EXPECT_NEAR(run.numbers("bearing", "SUMMARY")[0], 90, 1e-9);
    EXPECT_EQ(run.geometries().size(), 6);
    EXPECT_TRUE(run.geometries("SHAPES")[1].isGeosValid());
    EXPECT_TRUE(run.geometries("SHAPES")[3].isNull());
    EXPECT_THAT(run.log(), HasSubstr("Left without geometry: 2 shapes"));
    EXPECT_THAT(run.file(), HasSubstr("Their mean centres are 50 "));
    EXPECT_THAT(run.file(), testing::Not(HasSubstr("<b>A")));
}

TEST(CentrographyAlgorithm, OnePointIsItsOwnCentre) {
    const Outcome run =
        runAlgorithm("centrography", {{"INPUT", pointLayer(std::array{Point{500'000, 7}})}, {"REPORT", temporary}});
    EXPECT_EQ(run.number("MEDIAN_Y"), 7);
    EXPECT_EQ(run.number("STANDARD_DISTANCE"), 0);
    EXPECT_THAT(run.file(), HasSubstr("all at one place"));
}

} // namespace
} // namespace clusterscope::test
