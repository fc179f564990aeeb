#include "io/layers/raster.h"

#include "plugin/provider/compat.h"

#include <gdal_priv.h>
#include <qgsrasterlayer.h>

namespace clusterscope {

Point RasterPlacement::inCells(Point place) const {
    const Point across{cellWidth, skew.y};
    const Point down{skew.x, -cellHeight};
    return Point{cross(place - corner, down), cross(across, place - corner)} * (1 / cross(across, down));
}

RasterPlacement placeRaster(const Plane& plane, Point topLeft, double cellSize, int columns, int rows) {
    const double unit = plane.rasterUnit();
    return {plane.rasterWkt(), {topLeft.x / unit, topLeft.y / unit}, cellSize / unit, cellSize / unit, columns, rows};
}

RasterSource::RasterSource(const QgsRasterLayer& layer)
    : mName(layer.name()), mTitle("Raster " + inQuotes(layer.name())), mCrs(revivedCrs(layer.crs())),
      mProvider(layer.dataProvider()->clone()), mFile(nullptr, [](GDALDataset* file) { GDALClose(file); }) {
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

    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    if (layer.providerType() == "gdal")
        mFile.reset(GDALDataset::Open(layer.source().toUtf8().constData(), GDAL_OF_RASTER));
    std::array<double, 6> grid{};
    if (!mFile || GDALGetGeoTransform(mFile.get(), grid.data()) != CE_None) {
        if (mFile && (mFile->GetRasterXSize() != columns || mFile->GetRasterYSize() != rows))
            mFile.reset();
        return;
    }
    mPlacement = {mPlacement.wkt,          {grid[0], grid[3]},      grid[1],           -grid[5],
                  mFile->GetRasterXSize(), mFile->GetRasterYSize(), {grid[2], grid[4]}};
    mIsFlipped = mPlacement.cellHeight < 0 && mPlacement.skew == Point{};
    if (mIsFlipped) {
        mPlacement.cellHeight = -mPlacement.cellHeight;
        mPlacement.corner.y += mPlacement.rows * mPlacement.cellHeight;
    }
}

std::vector<double> RasterSource::cellsOfFile(int band, const QRect& window) const {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const int columns = window.width();
    const int top = window.top();
    const int height = window.height();
    std::vector<double> values(static_cast<std::size_t>(columns) * height);
    std::vector<std::uint8_t> mask(values.size(), 1);
    const auto read = [&]<typename Cell>(GDALRasterBand& from, std::vector<Cell>& cells, GDALDataType type) {
        const GSpacing rowBytes = static_cast<GSpacing>(sizeof(Cell)) * columns;
        return from.RasterIO(GF_Read, window.left(), mIsFlipped ? mPlacement.rows - top - height : top, columns, height,
                             mIsFlipped ? &cells[cells.size() - columns] : cells.data(), columns, height, type, 0,
                             mIsFlipped ? -rowBytes : rowBytes, nullptr) == CE_None;
    };
    GDALRasterBand& stored = *mFile->GetRasterBand(band);
    // The user may have told QGIS that the file's no-data value is an ordinary one.
    const bool isMasked = stored.GetMaskFlags() != GMF_ALL_VALID &&
                          (stored.GetMaskFlags() != GMF_NODATA || mProvider->useSourceNoDataValue(band));
    if (!read(stored, values, GDT_Float64) || (isMasked && !read(*stored.GetMaskBand(), mask, GDT_Byte)))
        return {};
    int hasNoData = 0;
    const double noData = stored.GetNoDataValue(&hasNoData);
    const bool dropsNoData = hasNoData != 0 && mProvider->useSourceNoDataValue(band);
    const double scale = stored.GetScale();
    const double offset = stored.GetOffset();
    const QgsRasterRangeList hidden = mProvider->userNoDataValues(band);
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        const double value = values[cell] * scale + offset;
        const bool isAbsent = mask[cell] == 0 || (dropsNoData && values[cell] == noData) ||
                              (!hidden.isEmpty() && QgsRasterRange::contains(value, hidden));
        values[cell] = isAbsent ? std::nan("") : value;
    }
    return values;
}

std::vector<double> RasterSource::cellsOfProvider(int band, const QRect& window) const {
    const Point low = mPlacement.at(window.left(), window.top() + window.height());
    const Point high = mPlacement.at(window.left() + window.width(), window.top());
    const std::unique_ptr<QgsRasterBlock> block(
        mProvider->block(band, QgsRectangle(low.x, low.y, high.x, high.y), window.width(), window.height()));
    if (!block || !block->isValid() || block->isEmpty())
        return {};
    std::vector<double> values(static_cast<std::size_t>(window.width()) * window.height());
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        values[cell] = block->isNoData(cell) ? std::nan("") : block->value(cell);
    return values;
}

void RasterSource::requireBand(int band) const {
    const int bands = mFile ? mFile->GetRasterCount() : mProvider->bandCount();
    if (band < 1 || band > bands)
        refuse(mTitle, " has no band ", band, ". Choose one from 1 to ", bands, ".");
}

QString RasterSource::unitOf(int band) const {
    requireBand(band);
    return mFile ? QString::fromUtf8(mFile->GetRasterBand(band)->GetUnitType()) : QString();
}

bool RasterSource::fitsFloat(int band) const {
    requireBand(band);
    const Qgis::DataType type = mProvider->dataType(band);
    return type == Qgis::DataType::Float32 || QgsRasterBlock::typeSize(type) <= 2;
}

void RasterSource::forEachRow(int band, const QRect& window, std::int64_t cellLimit, const Progress& progress,
                              const std::function<void(int, std::span<const double>)>& visit) const {
    requireBand(band);
    const int columns = window.width();
    const int rows = window.height();
    if (const double cells = static_cast<double>(columns) * rows; cells > static_cast<double>(cellLimit))
        refuse(mTitle, " has ", countText(cells, "cell"), "; the limit is ", countText(cellLimit, "cell"),
               ". Clip it, or resample it to cells ", std::ceil(std::sqrt(cells / static_cast<double>(cellLimit))),
               " times as wide.");

    const int stripRows = std::max(1, 2'000'000 / columns);
    for (int done = 0; done < rows; done += stripRows) {
        const QRect strip(window.left(), window.top() + done, columns, std::min(stripRows, rows - done));
        std::vector<double> values = mFile ? cellsOfFile(band, strip) : cellsOfProvider(band, strip);
        if (values.empty())
            refuse(mTitle, " could not be read from row ", strip.top() + 1, " on. Check that the file is complete.");
        std::ranges::replace_if(
            values, [](double value) { return std::isinf(value); }, std::nan(""));
        for (int row = 0; row < strip.height(); ++row) {
            progress.report(static_cast<double>(done + row) / rows);
            visit(strip.top() + row, std::span(values).subspan(static_cast<std::size_t>(row) * columns, columns));
        }
    }
}

template <typename Value>
std::vector<Value> RasterSource::read(int band, std::int64_t cellLimit, const Progress& progress) const {
    std::vector<Value> values;
    forEachRow(band, {0, 0, mPlacement.columns, mPlacement.rows}, cellLimit, progress,
               [&](int, std::span<const double> row) {
                   values.reserve(mPlacement.cellCount());
                   values.insert(values.end(), row.begin(), row.end());
               });
    return values;
}

template std::vector<float> RasterSource::read(int, std::int64_t, const Progress&) const;
template std::vector<double> RasterSource::read(int, std::int64_t, const Progress&) const;

} // namespace clusterscope
