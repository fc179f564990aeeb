#include "tests/processing/harness/point_runs.h"

#include <qgsrasterlayer.h>

#include <numbers>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

constexpr Point somewhere{500000, 4000000};

double densityAt(const Outcome& run, Point place) {
    return run.raster().dataProvider()->sample({place.x, place.y}, 1);
}

/// The sum of the cells times their area, in the raster's own units.
double massOf(const Outcome& run) {
    QgsRasterLayer& raster = run.raster();
    const std::unique_ptr<QgsRasterBlock> block(
        raster.dataProvider()->block(1, raster.extent(), raster.width(), raster.height()));
    double sum = 0;
    for (qgssize cell = 0; cell < static_cast<qgssize>(raster.width()) * raster.height(); ++cell)
        sum += block->isNoData(cell) ? 0 : block->value(cell);
    return sum * raster.rasterUnitsPerPixelX() * raster.rasterUnitsPerPixelY();
}

} // namespace

TEST_F(PublicData, KdeAlgorithmOnDengue2002) {
    for (const auto& [kernel, expected] : {std::pair{0, 1.08498e-4}, {1, 2.73322e-4}}) {
        const Outcome run = runOnDengue("kde", "dengue_2002", {{"KERNEL", kernel}, {"CELL_SIZE", 50}, {"UNITS", 1}});
        EXPECT_EQ(run.number("BANDWIDTH_USED"), 101.5625);
        EXPECT_EQ(run.raster().width(), 260);
        EXPECT_NEAR(densityAt(run, {181025, 2501225}), expected, 1e-4 * run.number("MAX_DENSITY"));
    }
    EXPECT_EQ(runOnDengue("kde", "dengue_2002", {{"LEVEL_OFFSET", -1}}).number("BANDWIDTH_USED"), 203.125);
}

TEST(KdeAlgorithm, HoldsTheWeightsInEachUnit) {
    const QString input = memoryLayer("Point?crs=EPSG:32626&field=n:integer",
                                      {{"POINT(500000 4000000)", {2}}, {"POINT(500900 4000300)", {5}}})
                              .id();
    for (const auto& [units, mass] : {std::pair{0, 7e6}, {1, 7.0}, {2, 1.0}}) {
        const Outcome run =
            runAlgorithm("kde", {{"INPUT", input}, {"WEIGHT_FIELD", "n"}, {"BANDWIDTH", 50}, {"UNITS", units}});
        EXPECT_NEAR(massOf(run) / mass, 1, 2e-4);
        EXPECT_NEAR(run.number("PEAK_X"), 500900, run.number("CELL_SIZE_USED"));
        EXPECT_NEAR(run.number("PEAK_Y"), 4000300, run.number("CELL_SIZE_USED"));
    }
}

TEST(KdeAlgorithm, IsPerSquareUnitWithoutACrs) {
    const Outcome run =
        runAlgorithm("kde", {{"INPUT", pointLayer({&somewhere, 1}, "")}, {"BANDWIDTH", 2}, {"REPORT", temporary}});
    EXPECT_NEAR(run.number("MAX_DENSITY") * 8 * std::numbers::pi, 1, 1e-3);
    EXPECT_THAT(run.file(), HasSubstr("points per square unit"));
}

TEST(KdeAlgorithm, MeasuresInMetresWhateverTheCrs) {
    for (const auto& [crs, place] : {std::pair{"EPSG:4326", Point{120.3, 22.6}}, {"EPSG:2263", {1e6, 2e5}}}) {
        const Outcome run = runAlgorithm("kde", {{"INPUT", pointLayer(std::vector{place}, crs)}, {"BANDWIDTH", 100}});
        EXPECT_NEAR(run.number("MAX_DENSITY"), 100 / (2 * std::numbers::pi), 0.01);
        EXPECT_NEAR(run.number("PEAK_X") / place.x, 1, 1e-5);
    }
}

TEST(KdeAlgorithm, GivesACompactKernelTheVarianceOfTheRule) {
    for (const int rule : {1, 2})
        EXPECT_NEAR(runOnSample("kde", {{"BANDWIDTH_RULE", rule}, {"KERNEL", 4}}).number("BANDWIDTH_USED"),
                    2 * runOnSample("kde", {{"BANDWIDTH_RULE", rule}}).number("BANDWIDTH_USED"), 1e-9);
}

TEST(KdeAlgorithm, StaysInTheStudyAreaAndCorrectsForItsEdge) {
    const QString triangle =
        memoryLayer("Polygon?crs=EPSG:32626",
                    {{"POLYGON((500000 4000000, 501000 4000000, 500000 4001000, 500000 4000000))", {}}})
            .id();
    QVariantMap parameters{
        {"INPUT", pointLayer({&somewhere, 1})}, {"AREA", triangle}, {"BANDWIDTH", 100}, {"UNITS", 1}};
    const Outcome plain = runAlgorithm("kde", parameters);
    EXPECT_EQ(plain.raster().extent(), QgsRectangle(500000, 4000000, 501000, 4001000));
    EXPECT_TRUE(std::isnan(densityAt(plain, {500900, 4000900})));
    EXPECT_NEAR(massOf(plain), 0.25, 1e-4);
    parameters["EDGE_CORRECTION"] = true;
    EXPECT_NEAR(massOf(runAlgorithm("kde", parameters)), 1, 1e-4);
}

TEST(KdeAlgorithm, WarnsOfCoarseCellsAndRefusesAGiantRaster) {
    EXPECT_THAT(runOnSample("kde", {{"BANDWIDTH", 10}, {"CELL_SIZE", 500}}).log(),
                HasSubstr("too large for this bandwidth"));
    EXPECT_THAT(runOnSample("kde", {{"CELL_SIZE", 0.01}}), failsWith("Use a cell size of"));
    EXPECT_THAT(runOnSample("kde", {{"BANDWIDTH", 0}}), failsWith("BANDWIDTH"));
    EXPECT_THAT(runAlgorithm("kde", {{"INPUT", pointLayer({&somewhere, 1})}}), failsWith("give a distance yourself"));
}

} // namespace clusterscope::test
