#include "io/layers/sources/raster.h"

#include <gdal_priv.h>
#include <gdalwarper.h>

#include <array>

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

std::optional<RasterSource> RasterSource::open(const LayerInput& input) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    GDALDataset* opened = GDALDataset::Open(input.address.dataset.toUtf8().constData(), GDAL_OF_RASTER);
    if (opened == nullptr)
        return {};
    const std::shared_ptr<GDALDataset> file(opened, GDALClose);
    // A scan that is placed by control points alone gets a grid by warping.
    std::array<double, 6> grid{};
    if (GDALGetGeoTransform(opened, grid.data()) != CE_None && opened->GetGCPCount() > 0)
        if (GDALDatasetH warped = GDALAutoCreateWarpedVRT(opened, nullptr, nullptr, GRA_NearestNeighbour, 0.2, nullptr))
            return RasterSource(input, {GDALDataset::FromHandle(warped), [file](GDALDataset* own) { GDALClose(own); }});
    return RasterSource(input, file);
}

RasterSource::RasterSource(const LayerInput& input, std::shared_ptr<GDALDataset> file)
    : mName(input.name), mTitle(tr("Raster %1", inQuotes(mName))), mCrs(input.crs(file->GetSpatialRef())),
      mFile(std::move(file)), mNoData(input.details["noData"].toList()) {
    std::array<double, 6> grid{};
    if (GDALGetGeoTransform(mFile.get(), grid.data()) != CE_None)
        grid = {0, 1, 0, 0, 0, -1};
    mPlacement = {mCrs.wkt(),        {grid[0], grid[3]},      grid[1],
                  -grid[5],          mFile->GetRasterXSize(), mFile->GetRasterYSize(),
                  {grid[2], grid[4]}};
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
    const QVariantMap told = mNoData.value(band - 1).toMap();
    const bool usesStored = told.value("usesStored", true).toBool();
    const bool isMasked = stored.GetMaskFlags() != GMF_ALL_VALID && (stored.GetMaskFlags() != GMF_NODATA || usesStored);
    if (!read(stored, values, GDT_Float64) || (isMasked && !read(*stored.GetMaskBand(), mask, GDT_Byte)))
        return {};
    // No strip is read twice, so GDAL need not keep it.
    stored.GetMaskBand()->FlushCache();
    stored.FlushCache();
    int hasNoData = 0;
    const double noData = stored.GetNoDataValue(&hasNoData);
    const bool dropsNoData = hasNoData != 0 && usesStored;
    const double scale = stored.GetScale();
    const double offset = stored.GetOffset();
    // An end of a range that is open has no number.
    std::vector<std::pair<double, double>> hidden;
    for (const QVariant& range : told["ranges"].toList()) {
        const auto endOr = [&](int end, double open) {
            bool isNumber = false;
            const double number = range.toList().value(end).toDouble(&isNumber);
            return isNumber && !std::isnan(number) ? number : open;
        };
        hidden.emplace_back(endOr(0, -HUGE_VAL), endOr(1, HUGE_VAL));
    }
    const double dropped = dropsNoData ? noData : std::nan("");
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        const double value = values[cell] * scale + offset;
        values[cell] = mask[cell] == 0 || values[cell] == dropped || std::isinf(value) ? std::nan("") : value;
    }
    for (const std::pair<double, double>& range : hidden)
        std::ranges::replace_if(
            values, [&](double value) { return range.first <= value && value <= range.second; }, std::nan(""));
    return values;
}

void RasterSource::requireBand(int band) const {
    const int bands = mFile->GetRasterCount();
    if (band < 1 || band > bands)
        refuse(tr("%1 has no band %2. Choose one from 1 to %3.", mTitle, band, bands));
}

QString RasterSource::unitOf(int band) const {
    requireBand(band);
    return QString::fromUtf8(mFile->GetRasterBand(band)->GetUnitType());
}

bool RasterSource::fitsFloat(int band) const {
    requireBand(band);
    const GDALDataType type = mFile->GetRasterBand(band)->GetRasterDataType();
    return type == GDT_Float32 || GDALGetDataTypeSizeBytes(type) <= 2;
}

void RasterSource::forEachRow(int band, const QRect& window, std::int64_t cellLimit, const Progress& progress,
                              const std::function<void(int, std::span<const double>)>& visit) const {
    requireBand(band);
    const int columns = window.width();
    const int rows = window.height();
    if (const double cells = static_cast<double>(columns) * rows; cells > static_cast<double>(cellLimit))
        refuse(trn("%1 has %n cell; the limit is %2 cells. Clip it, or resample it to cells %3 times as wide.",
                   "%1 has %n cells; the limit is %2 cells. Clip it, or resample it to cells %3 times as wide.", cells,
                   mTitle, numberText(static_cast<double>(cellLimit)),
                   std::ceil(std::sqrt(cells / static_cast<double>(cellLimit)))));

    // Strips are whole blocks of the file, as a compressed block can only be read whole, unless those are immense.
    int blockColumns = 0;
    int blockRows = 0;
    mFile->GetRasterBand(band)->GetBlockSize(&blockColumns, &blockRows);
    const int stripRows = std::max(1, std::min(blockRows * (1 + 100'000 / columns / blockRows), 32'000'000 / columns));
    for (int done = 0, height = 0; done < rows; done += height) {
        const int top = window.top() + done;
        height = std::min(rows - done,
                          mIsFlipped ? (mPlacement.rows - top - 1) % stripRows + 1 : stripRows - top % stripRows);
        const QRect strip(window.left(), top, columns, height);
        std::vector<double> values = cellsOfFile(band, strip);
        if (values.empty())
            refuse(
                tr("%1 could not be read from row %2 on. Check that the file is complete.", mTitle, strip.top() + 1));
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
