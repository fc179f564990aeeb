#include "io/output/guard/rehearsal.h"

#include "io/layers/shapes.h"
#include "io/output/geopackage/stored_style.h"
#include "io/output/raster_writer.h"
#include "io/output/staging/staged_file.h"
#include "io/output/vector_writer.h"

#include <ogr_srs_api.h>

namespace clusterscope {
namespace {

void writeTinyRaster(const QString& path, const Destination& destination) {
    const std::array<float, 4> cells{1, 2, 3, 4};
    writeRasterFile({{SRS_WKT_WGS84_LAT_LONG, {0, 2}, 1, 1, 2, 2}, std::span<const float>(cells), nullNumber, "value"},
                    path, destination, {});
    storeStyleBesideRaster(path, {}, destination);
}

void writeTinyLayer(const QString& path, const Destination& destination) {
    Log unheard(nullptr);
    const Table row = Table().addRow({{"name", "a"}});
    const auto produce = [](const AddFeature& add, const Progress&) { add(geometryOf(Point{1, 1}), {"a"}); };
    writeVectorFile({Schema(tableOf(row), destination, unheard), wkbPoint, Crs::wgs84(), 1, produce}, path, destination,
                    unheard, {});
}

} // namespace

QStringList filesTouchedBy(const Destination& destination) {
    using enum Destination::Kind;
    const QString& path = destination.storage.path;
    if (path.isEmpty() || destination.kind == Copied ||
        (destination.kind != File && destination.kind != Folder && QFileInfo(path).isDir()))
        return {};
    const StagedFile trial(destination);
    if (destination.kind != File)
        return {};
    if (destination.content == Destination::Content::Raster)
        writeTinyRaster(trial.path(), destination);
    // A GeoPackage is one file, and making one takes longer than many a method.
    else if (destination.content == Destination::Content::Layer && destination.suffix() != "gpkg")
        writeTinyLayer(trial.path(), destination);
    return trial.touchedFiles() << path;
}

} // namespace clusterscope
