#include "io/output/raster_writer.h"

#include "io/output/gdal_errors.h"
#include "io/output/staged_file.h"

#include <gdal_priv.h>
#include <qgsrasterfilewriter.h>

namespace clusterscope {
namespace {

/// A dataset that reads the cells where they lie.
GDALDatasetUniquePtr datasetOver(const RasterContent& content) {
    const RasterPlacement& at = content.placement;
    GDALDriver* memory = GetGDALDriverManager()->GetDriverByName("MEM");
    GDALDatasetUniquePtr dataset(memory->Create("", at.columns, at.rows, 0, GDT_Byte, nullptr));
    const void* cells = std::visit([](auto span) -> const void* { return span.data(); }, content.cells);
    std::array<char, 64> address{};
    CPLPrintPointer(address.data(), const_cast<void*>(cells), address.size() - 1);
    CPLStringList options;
    options.SetNameValue("DATAPOINTER", address.data());
    dataset->AddBand(content.cells.index() == 0 ? GDT_Float32 : GDT_Int32, options.List());

    std::array transform{at.corner.x, at.cellWidth, at.skew.x, at.corner.y, at.skew.y, -at.cellHeight};
    GDALSetGeoTransform(dataset.get(), transform.data());
    dataset->SetProjection(at.wkt.toUtf8().constData());
    dataset->GetRasterBand(1)->SetDescription(content.description.toUtf8().constData());
    if (content.noData)
        dataset->GetRasterBand(1)->SetNoDataValue(*content.noData);
    return dataset;
}

/// An exception must not pass through GDAL, so a cancel is turned into its signal to stop.
int CPL_STDCALL reportCopying(double share, const char* /*message*/, void* progress) {
    try {
        static_cast<const Progress*>(progress)->report(share);
        return TRUE;
    } catch (const Cancelled&) {
        return FALSE;
    }
}

} // namespace

void writeRasterFile(const RasterContent& content, const QString& path, const Destination& destination,
                     const Progress& progress) {
    const QString format = QgsRasterFileWriter::driverForExtension(destination.suffix());
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(format.toUtf8().constData());
    if (!driver || format == "VRT")
        refuse(destination.title(), " does not end in a raster format that can be written. Use .tif.");
    // Text formats have no NaN, and a GeoPackage no whole numbers of 32 bits.
    RasterContent fitted = content;
    std::vector<float> cells;
    if (format != "GTiff" && (content.cells.index() == 0 || format == "GPKG")) {
        std::visit([&](auto given) { cells.assign(given.begin(), given.end()); }, content.cells);
        fitted.cells = std::span<const float>(cells);
        fitted.noData = content.cells.index() == 0 ? -9999 : content.noData;
        std::ranges::replace_if(
            cells, [](float cell) { return std::isnan(cell); }, -9999.0F);
    }
    CPLStringList options;
    if (format == "GTiff")
        for (const char* option : {"TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1",
                                   QgsApplication::maxThreads() > 0 ? "NUM_THREADS=1" : "NUM_THREADS=ALL_CPUS",
                                   "BIGTIFF=IF_SAFER", content.cells.index() == 0 ? "PREDICTOR=3" : "PREDICTOR=2"})
            options.AddString(option);

    const GdalErrors errors;
    Progress reported = progress;
    GDALDatasetUniquePtr written(driver->CreateCopy(path.toUtf8().constData(), datasetOver(fitted).get(), TRUE,
                                                    options.List(), reportCopying, &reported));
    const bool wasCreated = written != nullptr;
    written.reset();
    progress.check();
    if (!wasCreated || !errors.failure().isEmpty())
        refuseWrite(destination.title(), errors.failure());
    const GDALDatasetUniquePtr reopened(
        GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR));
    if (!reopened)
        refuseWrite(destination.title(), "that format does not read back: " + errors.failure());
}

} // namespace clusterscope
