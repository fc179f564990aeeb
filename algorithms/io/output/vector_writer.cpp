#include "io/output/vector_writer.h"

#include "io/output/gdal_errors.h"
#include "io/output/geopackage_filler.h"
#include "io/output/staged_file.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <gdal.h>
#include <ogr_api.h>

namespace clusterscope {
namespace {

QgsGeometry conformed(QgsGeometry geometry, compat::WkbType type) {
    if (QgsWkbTypes::isMultiType(type) && !geometry.isNull() && !geometry.isMultipart())
        geometry.convertToMultiType();
    return geometry;
}

/// A CSV cannot mark a cell as text, and a spreadsheet would run one such as "=1+1". An apostrophe prevents that.
bool guardFormula(QVariant& value) {
    static const QRegularExpression formula("^\\s*([=@]|[+-].*[^\\d\\s.,eE%+-])");
    if (value.userType() != QMetaType::QString || !formula.match(value.toString()).hasMatch())
        return false;
    value = '\'' + value.toString();
    return true;
}

bool exceedsShapefile(const QVariant& value) {
    return value.userType() == QMetaType::QString && value.toString().toUtf8().size() > shapefileTextBytes;
}

/// QGIS's sinks commit as they are destroyed and return no error, so the file is read back.
void verifyFile(const QString& path, std::int64_t written, const Destination& destination) {
    const GdalErrors quiet;
    const QString file = destination.suffix() == "shp" ? path.chopped(3) + "dbf" : path;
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
    writeThroughSink(empty, path, destination, context, {});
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

} // namespace

QString writeThroughSink(const VectorContent& content, QString target, const Destination& destination,
                         QgsProcessingContext& context, const Progress& progress) {
    QVariantMap options = destination.createOptions;
    if (options.value("fileEncoding", "System").toString().compare("System", Qt::CaseInsensitive) == 0)
        options["fileEncoding"] = "UTF-8";
    std::optional<QgsRemappingSinkDefinition> remapping = destination.remapping;
    if (remapping)
        remapping->setSourceCrs(content.crs);

    std::unique_ptr<QgsFeatureSink> sink;
    try {
        sink.reset(QgsProcessingUtils::createFeatureSink(target, context, content.schema.fields, content.type,
                                                         content.crs, options, {}, content.schema.layerOptions, {},
                                                         remapping ? &*remapping : nullptr));
    } catch (const QgsProcessingException& error) {
        refuseWrite(destination.title(), error.what());
    }

    // A memory layer made without a CRS would claim to be in degrees.
    if (destination.kind == Destination::Kind::Memory && !content.crs.isValid())
        context.temporaryLayerStore()->mapLayer(target)->setCrs({});

    QgsFeature feature(content.schema.fields);
    content.produce(
        [&](const QgsGeometry& geometry, const QgsAttributes& attributes) {
            feature.setId(FID_NULL);
            feature.setGeometry(conformed(geometry, content.type));
            feature.setAttributes(attributes);
            if (!sink->addFeature(feature, QgsFeatureSink::FastInsert))
                refuseWrite(destination.title(), sink->lastError());
        },
        progress);

    const GdalErrors closing;
    sink->flushBuffer();
    const QString lastError = sink->lastError();
    sink.reset();
    if (!lastError.isEmpty() || !closing.failure().isEmpty())
        refuseWrite(destination.title(), lastError + closing.failure());
    return target;
}

void writeVectorFile(const VectorContent& content, const QString& path, const Destination& destination,
                     QgsProcessingContext& context, Log& log, const Progress& progress) {
    const QString suffix = destination.suffix();
    if (suffix == "gpkg" && GeoPackageFiller::canFill(content.schema.fields, content.type)) {
        fillGeoPackage(content, path, destination, context, progress);
        return;
    }

    const bool isShapefile = destination.isShapefile();
    std::int64_t written = 0;
    std::size_t guarded = 0;
    std::size_t cut = 0;
    VectorContent watched = content;
    watched.produce = [&](const AddFeature& add, const Progress& part) {
        content.produce(
            [&](const QgsGeometry& geometry, QgsAttributes attributes) {
                if (suffix == "csv")
                    for (QVariant& value : attributes)
                        guarded += guardFormula(value);
                if (isShapefile)
                    cut += std::count_if(attributes.cbegin(), attributes.cend(), exceedsShapefile);
                add(geometry, attributes);
                ++written;
            },
            part);
    };
    writeThroughSink(watched, path, destination, context, progress);
    verifyFile(path, written, destination);
    if (guarded > 0)
        log.info(destination.title(), ": put an apostrophe before ", countText(guarded, "text"),
                 " that a spreadsheet would run as a formula.");
    if (cut > 0)
        log.warn(destination.title(), ": cut ", countText(cut, "text"),
                 " to the 254 bytes that a Shapefile holds. A GeoPackage keeps them whole.");
}

} // namespace clusterscope
