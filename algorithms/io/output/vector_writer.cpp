#include "io/output/vector_writer.h"

#include "io/layers/gdal_errors.h"
#include "io/output/geopackage_filler.h"
#include "io/output/staged_file.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <gdal.h>
#include <ogr_api.h>
#include <qgsmemoryproviderutils.h>
#include <qgsvectorfilewriter.h>

namespace clusterscope {
namespace {

QgsGeometry conformed(QgsGeometry geometry, compat::WkbType type) {
    if (QgsWkbTypes::isMultiType(type) && !geometry.isNull() && !geometry.isMultipart())
        geometry.convertToMultiType();
    return geometry;
}

/// Returns whether it had to be cut. QGIS would refuse the row.
bool cutForShapefile(QVariant& value) {
    if (value.userType() != QMetaType::QString || value.toString().toUtf8().size() <= shapefileTextBytes)
        return false;
    QString text = value.toString().left(shapefileTextBytes);
    while (text.at(text.size() - 1).isHighSurrogate() || text.toUtf8().size() > shapefileTextBytes)
        text.chop(1);
    value = text;
    return true;
}

/// QGIS's sinks commit as they are destroyed and return no error, so the file is read back.
void verifyFile(const QString& path, std::int64_t written, const Destination& destination) {
    const GdalErrors quiet;
    const QString file = destination.isShapefile() ? path.chopped(3) + "dbf" : path;
    const std::unique_ptr<void, decltype(&GDALClose)> dataset(
        GDALOpenEx(file.toUtf8().constData(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr), GDALClose);
    const bool isWriteOnly = destination.suffix() == "sql";
    std::int64_t found = 0;
    for (int layer = 0; dataset && layer < GDALDatasetGetLayerCount(dataset.get()); ++layer)
        found += OGR_L_GetFeatureCount(GDALDatasetGetLayer(dataset.get(), layer), TRUE);
    if (found < written && !isWriteOnly)
        refuseWrite(destination.title(), QString("only %1 of its %2 rows arrived").arg(found).arg(written));
}

void fillGeoPackage(const VectorContent& content, const QString& path, const Destination& destination,
                    QgsProcessingContext& context, const Progress& progress) {
    VectorContent empty = content;
    empty.produce = [](const AddFeature&, const Progress&) {};
    writeThroughQgis(empty, path, "GPKG", destination, context, {});
    try {
        GeoPackageFiller filler(path, content.schema.fields, content.rows);
        content.produce(
            [&](const QgsGeometry& geometry, const QgsAttributes& attributes) {
                filler.add(conformed(geometry, content.type), attributes);
            },
            progress.part(0, 0.8));
        filler.finish(progress.part(0.8, 1));
    } catch (const sqlite::Error& error) {
        refuseWrite(destination.title(), QString::fromUtf8(error.what()));
    }
}

void writeUnpacked(const VectorContent& content, const QString& path, const Destination& destination,
                   QgsProcessingContext& context, Log& log, const Progress& progress) {
    const QString suffix = destination.suffix();
    if (suffix == "gpkg" && GeoPackageFiller::canFill(content.schema.fields, content.type)) {
        fillGeoPackage(content, path, destination, context, progress);
        return;
    }

    const bool isShapefile = destination.isShapefile();
    std::int64_t written = 0;
    std::size_t cut = 0;
    VectorContent watched = content;
    watched.produce = [&](const AddFeature& add, const Progress& part) {
        content.produce(
            [&](const QgsGeometry& geometry, QgsAttributes attributes) {
                if (isShapefile)
                    for (QVariant& value : attributes)
                        cut += cutForShapefile(value) ? 1 : 0;
                add(geometry, attributes);
                ++written;
            },
            part);
    };
    if (suffix == "dbf")
        watched.type = compat::WkbType::NoGeometry;
    const QString driver = vectorDriverFor(suffix);
    if (driver.isEmpty())
        refuse(destination.title(), " does not end in a format that can be written. Use .gpkg.");
    writeThroughQgis(watched, isShapefile ? path.chopped(3) + "shp" : path, driver, destination, context, progress);
    verifyFile(path, written, destination);
    if (cut > 0)
        log.warn(destination.title(), ": cut ", countText(cut, "text"),
                 " to the 254 bytes that a Shapefile holds. A GeoPackage keeps them whole.");
}

} // namespace

QString vectorDriverFor(const QString& suffix) {
    static const QHash<QString, QString> own{{"dbf", "ESRI Shapefile"},
                                             {"mif", "MapInfo MIF"},
                                             {"geojsonl", "GeoJSONSeq"},
                                             {"geojsons", "GeoJSONSeq"},
                                             {"db", "SQLite"}};
    return own.value(suffix.toLower(),
                     suffix.isEmpty() ? QString() : QgsVectorFileWriter::driverForExtension(suffix.toLower()));
}

void fillSink(QgsFeatureSink& sink, const VectorContent& content, const Destination& destination,
              const Progress& progress) {
    QgsFeature feature(content.schema.fields);
    content.produce(
        [&](const QgsGeometry& geometry, const QgsAttributes& attributes) {
            feature.setId(FID_NULL);
            feature.setGeometry(content.type == compat::WkbType::NoGeometry ? QgsGeometry()
                                                                            : conformed(geometry, content.type));
            feature.setAttributes(attributes);
            if (!sink.addFeature(feature, QgsFeatureSink::FastInsert))
                refuseWrite(destination.title(), sink.lastError());
        },
        progress);
    if (!sink.flushBuffer())
        refuseWrite(destination.title(), sink.lastError());
}

QString writeMemoryLayer(const VectorContent& content, const Destination& destination, QgsProcessingContext& context,
                         const Progress& progress) {
    const QString name = destination.text.section(':', 1);
    std::unique_ptr<QgsVectorLayer> layer(QgsMemoryProviderUtils::createMemoryLayer(
        name.isEmpty() ? "output" : name, content.schema.fields, content.type, content.crs));
    // Without a CRS it would claim to be in degrees; with one, it has looked that up again, perhaps in vain.
    layer->setCrs(content.crs);
    fillSink(*layer->dataProvider(), content, destination, progress);
    layer->updateExtents();
    return context.temporaryLayerStore()->addMapLayer(layer.release())->id();
}

void writeThroughQgis(const VectorContent& content, const QString& path, const QString& driver,
                      const Destination& destination, QgsProcessingContext& context, const Progress& progress) {
    QgsVectorFileWriter::SaveVectorOptions options;
    options.driverName = driver;
    options.fileEncoding = destination.createOptions.value("fileEncoding", "System").toString();
    if (options.fileEncoding.compare("System", Qt::CaseInsensitive) == 0)
        options.fileEncoding = "UTF-8";
    options.datasourceOptions = QgsVectorFileWriter::defaultDatasetOptions(driver);
    options.layerOptions = content.schema.layerOptions.isEmpty() ? QgsVectorFileWriter::defaultLayerOptions(driver)
                                                                 : content.schema.layerOptions;
    QString written;
    std::unique_ptr<QgsVectorFileWriter> writer(QgsVectorFileWriter::create(
        path, content.schema.fields, content.type, content.crs, context.transformContext(), options, {}, &written));
    if (writer->hasError() != QgsVectorFileWriter::NoError)
        refuseWrite(destination.title(), writer->errorMessage());
    fillSink(*writer, content, destination, progress);
    const GdalErrors closing;
    writer.reset();
    if (!closing.failure().isEmpty())
        refuseWrite(destination.title(), closing.failure());
    // QGIS adds the driver's own ending to one that it does not know, such as .geojsonl.
    if (!QFileInfo::exists(path))
        QFile::rename(written, path);
}

VectorContent heldInMemory(VectorContent content, const Progress& progress) {
    const auto rows = std::make_shared<std::vector<std::pair<QgsGeometry, QgsAttributes>>>();
    content.produce([&](const QgsGeometry& shape, const QgsAttributes& values) { rows->emplace_back(shape, values); },
                    progress);
    if (std::ranges::any_of(*rows, [](const auto& row) { return row.first.isMultipart(); }))
        content.type = QgsWkbTypes::multiType(content.type);
    content.produce = [rows](const AddFeature& add, const Progress& part) {
        for (std::size_t row = 0; row < rows->size(); ++row) {
            part.step(row, rows->size());
            add((*rows)[row].first, (*rows)[row].second);
        }
    };
    return content;
}

void writeVectorFile(const VectorContent& content, const QString& path, const Destination& destination,
                     QgsProcessingContext& context, Log& log, const Progress& progress) {
    if (!destination.isArchive())
        return writeUnpacked(content, path, destination, context, log, progress);
    const QFileInfo archive(path);
    const StagingFolder folder(archive.dir(), destination.title());
    writeUnpacked(content, folder.filePath(archive.completeBaseName()), destination, context, log, progress);
    const QStringList names = folder.entries();
    const bool isZip = archive.suffix().compare("zip", Qt::CaseInsensitive) == 0;
    if (!isZip && names.size() > 1)
        refuse(destination.title(), " is in a format of several files, and a .gz holds one. Use .zip.");
    const GdalErrors errors;
    for (const QString& name : names)
        if (CPLCopyFile((isZip ? "/vsizip/" + path + '/' + name : "/vsigzip/" + path).toUtf8().constData(),
                        folder.filePath(name).toUtf8().constData()) != 0 ||
            !errors.failure().isEmpty())
            refuseWrite(destination.title(), errors.failure());
}

} // namespace clusterscope
