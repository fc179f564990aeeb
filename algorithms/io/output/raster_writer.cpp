#include "io/output/raster_writer.h"

#include "io/layers/sources/gdal_errors.h"
#include "io/output/gdal_drivers.h"
#include "io/output/staging/staged_file.h"

#include <gdal_priv.h>
#include <tbb/task_arena.h>

#include <list>

namespace clusterscope {
namespace {

/// A dataset that reads the cells where they lie.
GDALDatasetUniquePtr datasetOver(const RasterContent& content) {
    const RasterPlacement& at = content.placement;
    GDALDriver* memory = GetGDALDriverManager()->GetDriverByName("MEM");
    GDALDatasetUniquePtr dataset(memory->Create("", at.columns, at.rows, 0, GDT_Byte, nullptr));
    const auto addBand = [&](const void* cells, const QString& description) {
        std::array<char, 64> address{};
        CPLPrintPointer(address.data(), const_cast<void*>(cells), address.size() - 1);
        CPLStringList options;
        options.SetNameValue("DATAPOINTER", address.data());
        dataset->AddBand(content.cells.index() == 0 ? GDT_Float32 : GDT_Int32, options.List());
        GDALRasterBand& band = *dataset->GetRasterBand(dataset->GetRasterCount());
        band.SetDescription(description.toUtf8().constData());
        if (content.noData)
            band.SetNoDataValue(*content.noData);
    };
    std::visit([&](auto cells) { addBand(cells.data(), content.description); }, content.cells);
    for (const auto& [cells, description] : content.moreBands)
        addBand(cells.data(), description);

    std::array transform{at.corner.x, at.cellWidth, at.skew.x, at.corner.y, at.skew.y, -at.cellHeight};
    GDALSetGeoTransform(dataset.get(), transform.data());
    dataset->SetProjection(at.wkt.toUtf8().constData());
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
    const QString format = rasterDriverFor(destination.suffix(), destination.details["format"].toString());
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(format.toUtf8().constData());
    if (!driver || format == "VRT")
        refuse(tr("%1 does not end in a raster format that can be written. Use .tif.", destination.title()));
    if (!content.moreBands.empty() && (format == "GPKG" || format == "AAIGrid"))
        refuse(tr("%1 is in a format that holds one band, and the result has more. Use .tif.", destination.title()));
    // Text formats have no NaN, and a GeoPackage no whole numbers of 32 bits.
    RasterContent fitted = content;
    std::list<std::vector<float>> copies;
    const auto withoutNaN = [&](auto given) {
        std::vector<float>& cells = copies.emplace_back(given.begin(), given.end());
        std::ranges::replace_if(
            cells, [](float cell) { return std::isnan(cell); }, -9999.0F);
        return std::span<const float>(cells);
    };
    if (format != "GTiff" && format != "COG" && (content.cells.index() == 0 || format == "GPKG")) {
        fitted.cells = std::visit(withoutNaN, content.cells);
        fitted.noData = content.cells.index() == 0 ? -9999 : content.noData;
        for (auto& band : fitted.moreBands)
            band.first = withoutNaN(band.first);
    }
    CPLStringList options;
    // GDAL has threads of its own, which a limit on ours must hold too.
    options.SetNameValue("NUM_THREADS",
                         format == "GTiff" ? std::to_string(tbb::this_task_arena::max_concurrency()).c_str() : nullptr);
    if (format == "GTiff")
        for (const char* option : {"TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER", "INTERLEAVE=BAND",
                                   content.cells.index() == 0 ? "PREDICTOR=3" : "PREDICTOR=2"})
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
        refuseWrite(destination.title(), tr("that format does not read back: %1", errors.failure()));
}

} // namespace clusterscope
