#include "io/layers/raster.h"

#include "io/compat.h"

#include <qgsrasterlayer.h>

namespace clusterscope {

RasterPlacement placeRaster(const Plane& plane, Point topLeft, double cellSize, int columns, int rows) {
    const double unit = plane.rasterUnit();
    return {plane.rasterWkt(), {topLeft.x / unit, topLeft.y / unit}, cellSize / unit, cellSize / unit, columns, rows};
}

RasterSource::RasterSource(const QgsRasterLayer& layer)
    : mTitle("Raster " + inQuotes(layer.name())), mCrs(layer.crs()), mProvider(layer.dataProvider()->clone()) {
    const QgsRectangle extent = mProvider->extent();
    const int columns = mProvider->xSize();
    const int rows = mProvider->ySize();
    if (columns <= 0 || rows <= 0)
        refuse(mTitle, " has no fixed grid of cells. Export it to a GeoTIFF first.");
    mPlacement = {mCrs.toWkt(compat::wktPreferred),
                  {extent.xMinimum(), extent.yMaximum()},
                  extent.width() / columns,
                  extent.height() / rows,
                  columns,
                  rows};
}

void RasterSource::requireBand(int band) const {
    if (band < 1 || band > mProvider->bandCount())
        refuse(mTitle, " has no band ", band, ". Choose one from 1 to ", mProvider->bandCount(), ".");
}

bool RasterSource::fitsFloat(int band) const {
    requireBand(band);
    const Qgis::DataType type = mProvider->dataType(band);
    return type == Qgis::DataType::Float32 || QgsRasterBlock::typeSize(type) <= 2;
}

template <typename Value>
std::vector<Value> RasterSource::read(int band, std::int64_t cellLimit, const Progress& progress) const {
    requireBand(band);
    const auto& [wkt, corner, cellWidth, cellHeight, columns, rows] = mPlacement;
    const auto cells = static_cast<double>(mPlacement.cellCount());
    if (cells > static_cast<double>(cellLimit))
        refuse(mTitle, " has ", countText(mPlacement.cellCount(), "cell"), "; the limit is ",
               countText(cellLimit, "cell"), ". Clip it, or resample it to cells ",
               std::ceil(std::sqrt(cells / static_cast<double>(cellLimit))), " times as wide.");

    std::vector<Value> values;
    values.reserve(mPlacement.cellCount());
    const int stripRows = std::max(1, 2'000'000 / columns);
    for (int top = 0; top < rows; top += stripRows) {
        progress.report(static_cast<double>(top) / rows);
        const int height = std::min(stripRows, rows - top);
        const QgsRectangle strip(corner.x, corner.y - (top + height) * cellHeight, corner.x + columns * cellWidth,
                                 corner.y - top * cellHeight);
        const std::unique_ptr<QgsRasterBlock> block(mProvider->block(band, strip, columns, height));
        if (!block || !block->isValid() || block->isEmpty())
            refuse(mTitle, " could not be read from row ", top + 1, " on. Check that the file is complete.");
        for (qgssize cell = 0; cell < static_cast<qgssize>(columns) * height; ++cell) {
            bool isNoData = false;
            const double value = block->valueAndNoData(cell, isNoData);
            values.push_back(static_cast<Value>(isNoData || !std::isfinite(value) ? std::nan("") : value));
        }
    }
    return values;
}

template std::vector<float> RasterSource::read(int, std::int64_t, const Progress&) const;
template std::vector<double> RasterSource::read(int, std::int64_t, const Progress&) const;

} // namespace clusterscope
