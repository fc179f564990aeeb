#include "io/layers/sources/raster.h"
#include "methods/shared/simulation/random.h"
#include "tests/processing/harness/area_layers.h"

#include <qgsrasterlayer.h>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

/// Cells of 10 m from (1000, 2000) at the lower left; -9 is no data.
QString asciiGrid(int columns, int rows, const QByteArray& cells) {
    return scratchFile(QString("grid%1x%2.asc").arg(columns).arg(rows),
                       "ncols " + QByteArray::number(columns) + "\nnrows " + QByteArray::number(rows) +
                           "\nxllcorner 1000\nyllcorner 2000\ncellsize 10\nNODATA_value -9\n" + cells);
}

std::vector<double> echelonCells(const Outcome& run) {
    return RasterSource::open(LayerInput(run.raster().source())).value().read<double>(1, 1'000'000, {});
}

TEST(EchelonRaster, WritesEchelonsAndPeaksWhereTheyAre) {
    const QVariantMap grid{
        {"INPUT", asciiGrid(3, 2, "9 1 -9\n1 7 6\n")}, {"NEIGHBOURS", 1}, {"PEAKS", temporary}, {"REPORT", temporary}};
    const Outcome four = runAlgorithm("echelonraster", grid);
    EXPECT_THAT(echelonCells(four), ElementsAre(1, 3, testing::IsNan(), 3, 2, 2));
    EXPECT_EQ(four.raster().extent(), QgsRectangle(1000, 2000, 1030, 2020));
    EXPECT_EQ(four.geometries("PEAKS")[1].boundingBox(), QgsRectangle(1010, 2000, 1030, 2010));
    EXPECT_THAT(four.numbers("top_x", "PEAKS"), ElementsAre(1005, 1015));
    EXPECT_THAT(four.numbers("top_y", "PEAKS"), ElementsAre(2015, 2005));
    EXPECT_THAT(four.numbers("length", "PEAKS"), ElementsAre(8, 6));

    EXPECT_EQ(runAlgorithm("echelonraster", with(grid, {{"NEIGHBOURS", 0}})).number("NP"), 1);
    EXPECT_EQ(runAlgorithm("echelonraster", with(grid, {{"MAX_CYCLES", 1}})).number("NP"), 1);
    EXPECT_THAT(runAlgorithm("echelonraster", with(grid, {{"MIN_VALUE", 7}})).numbers("cells", "PEAKS"),
                ElementsAre(1, 1));
    EXPECT_THAT(runAlgorithm("echelonraster", with(grid, {{"MIN_VALUE", 10}})), failsWith("(MIN_VALUE). Lower that"));
    EXPECT_THAT(runAlgorithm("echelonraster", with(grid, {{"BAND", 2}})), failsWith("no band 2"));
}

TEST(EchelonRaster, KeepsLargeWholeNumbersApart) {
    EXPECT_EQ(
        runAlgorithm("echelonraster", {{"INPUT", asciiGrid(3, 1, "100000002 100000001 100000002\n")}}).number("NP"), 2);
}

TEST(EchelonRaster, RaggedPeaksAreValidPolygonsOfTheirCells) {
    Random random(1);
    QByteArray cells;
    for (int cell = 0; cell < 1600; ++cell)
        cells += random.below(100) < 48 ? "1 " : "0 ";
    for (const int neighbours : {0, 1}) {
        const Outcome run = runAlgorithm(
            "echelonraster", {{"INPUT", asciiGrid(40, 40, cells)}, {"NEIGHBOURS", neighbours}, {"PEAKS", temporary}});
        std::vector<double> areas;
        for (const QgsGeometry& peak : run.geometries("PEAKS"))
            areas.push_back(peak.isGeosValid() ? peak.area() / 100 : -1);
        EXPECT_EQ(areas, run.numbers("cells", "PEAKS"));
        EXPECT_GT(areas.size(), 3);
    }
}

TEST(EchelonRaster, FindsTheClustersOfAKernelDensity) {
    std::vector<Point> points(30, {500'000, 1000});
    points.insert(points.end(), 20, {500'450, 1000});
    points.insert(points.end(), 10, {500'200, 1700});
    const QString density = scratchPath("density.tif");
    ASSERT_THAT(runAlgorithm("kde", {{"INPUT", pointLayer(points)},
                                     {"BANDWIDTH", 100},
                                     {"CELL_SIZE", 10},
                                     {"EXTENT", "499000,501500,0,2500"},
                                     {"OUTPUT", density}}),
                succeeds());
    const Outcome run = runAlgorithm("echelonraster", {{"INPUT", density}, {"PEAKS", temporary}});
    EXPECT_EQ(run.text("SHAPE_CODE"), "((2)1)");
    EXPECT_THAT(run.numbers("top_x", "PEAKS"),
                testing::Pointwise(testing::DoubleNear(10), {500'000.0, 500'450.0, 500'200.0}));
    EXPECT_EQ(run.layer("PEAKS").crs().authid(), "EPSG:32626");
    EXPECT_EQ(run.raster().crs().authid(), "EPSG:32626");
}

} // namespace
} // namespace clusterscope::test
