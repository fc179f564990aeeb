#include "tests/processing/harness/point_runs.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

TEST(NetworkKdeAlgorithm, GivesWeightPerKilometreOnPiecesThatKeepTheirLinesFields) {
    const Outcome run = runAlgorithm(
        "networkkde",
        {{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=hurt:integer", {{"POINT(500505 4)", {3}}}).id()},
         {"WEIGHT_FIELD", "hurt"},
         {"LINES", memoryLayer("LineString?crs=EPSG:32626&field=name:string",
                               {{"LINESTRING(500000 0, 501000 0)", {"High Street"}}})
                       .id()},
         {"BANDWIDTH", 100}});
    EXPECT_THAT(run.texts("name"), testing::AllOf(testing::SizeIs(100), testing::Each("High Street")));
    EXPECT_NEAR(run.number("MAX_DENSITY"), 3 * 15.0 / 16 / 100 * 1000, 1e-9);
    EXPECT_NEAR(run.number("PEAK_X"), 500'505, 1e-6);
    EXPECT_NEAR(sumOf(run.numbers("density")) * 10 / 1000, 3, 1e-3);
    EXPECT_NEAR(run.geometries()[50].length(), 10, 1e-6);
}

using NetworkKdeAlgorithmOnPublicData = PublicData;

TEST_F(NetworkKdeAlgorithmOnPublicData, GivesSpNetworksValueForALineOfChicago) {
    const Outcome run = runAlgorithm("networkkde", {{"INPUT", publicPath("chicago.gpkg")},
                                                    {"LINES", publicPath("chicago_lines.gpkg")},
                                                    {"BANDWIDTH", 200},
                                                    {"LIXEL_LENGTH", 1000}});
    EXPECT_EQ(run.numbers("id")[9], 10);
    EXPECT_NEAR(run.numbers("density")[9], 0.009022208984, 4e-8);
}

} // namespace
} // namespace clusterscope::test
