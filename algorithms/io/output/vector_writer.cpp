#include "io/output/vector_writer.h"

#include "io/layers/sources/gdal_errors.h"
#include "io/output/gdal_drivers.h"
#include "io/output/geopackage/geopackage_filler.h"
#include "io/output/staging/staged_output.h"
#include "io/output/staging/staging_folder.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QDateTime>

namespace clusterscope {
namespace {

Geometry conformed(const Geometry& geometry, OGRwkbGeometryType type) {
    if (geometry.get() == nullptr || geometry.isMultipart() || geometry.kind() != kindOf(type) ||
        OGR_GT_IsSubClassOf(type, wkbGeometryCollection) == 0)
        return geometry;
    return Geometry(
        OGRGeometryFactory::forceTo(geometry.get()->clone(), OGR_GT_GetCollection(geometry.get()->getGeometryType())));
}

/// Returns whether it had to be cut.
bool cutForShapefile(QVariant& value) {
    if (value.userType() != QMetaType::QString || value.toString().toUtf8().size() <= shapefileTextBytes)
        return false;
    QString text = value.toString().left(shapefileTextBytes);
    while (text.at(text.size() - 1).isHighSurrogate() || text.toUtf8().size() > shapefileTextBytes)
        text.chop(1);
    value = text;
    return true;
}

/// The encoding that the user has chosen for text, as GDAL names it.
QByteArray encodingOf(const Destination& destination) {
    const QByteArray chosen = destination.details["encoding"].toByteArray().toUpper();
    return chosen.isEmpty() || chosen == "SYSTEM" ? CPL_ENC_UTF8 : chosen;
}

/// `encoding` is empty where GDAL takes UTF-8, and converts it itself if need be.
QByteArray encoded(const QString& text, const QByteArray& encoding) {
    if (encoding.isEmpty())
        return text.toUtf8();
    return std::unique_ptr<char, void (*)(void*)>(
               CPLRecode(text.toUtf8().constData(), CPL_ENC_UTF8, encoding.constData()), VSIFree)
        .get();
}

void setValue(OGRFeature& feature, int index, const QVariant& value, const QByteArray& encoding) {
    const OGRFieldType type = feature.GetFieldDefnRef(index)->GetType();
    if (value.isNull()) {
        feature.SetFieldNull(index);
    } else if (value.userType() == QMetaType::Double) {
        feature.SetField(index, value.toDouble());
    } else if (type == OFTInteger || type == OFTInteger64 || value.userType() == QMetaType::LongLong) {
        feature.SetField(index, static_cast<GIntBig>(value.toLongLong()));
    } else if (const QByteArray bytes = type == OFTBinary ? value.toByteArray() : QByteArray(); !bytes.isEmpty()) {
        feature.SetField(index, static_cast<int>(bytes.size()), static_cast<const void*>(bytes.constData()));
    } else {
        // GDAL reads dates and times from their ISO text.
        feature.SetField(index, encoded(value.toString(), encoding).constData());
    }
}

/// Returns the type itself if the format has it. Otherwise long integers become real numbers, and the rest text.
OGRFieldType typeInFormat(OGRFieldType type, GDALDriver& driver) {
    const char* types = driver.GetMetadataItem(GDAL_DMD_CREATIONFIELDDATATYPES);
    if (types == nullptr || QByteArray(types).split(' ').contains(OGRFieldDefn::GetFieldTypeName(type)))
        return type;
    return type == OFTInteger64 ? OFTReal : OFTString;
}

/// Some formats are written as they are closed, and report no failure then, so the file is read back.
void verifyFile(const QString& path, std::size_t written, const Destination& destination) {
    const GdalErrors quiet;
    const QString file = destination.isShapefile() ? path.chopped(3) + "dbf" : path;
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(file.toUtf8().constData(), GDAL_OF_VECTOR));
    const bool isWriteOnly = destination.suffix() == "sql";
    std::int64_t found = 0;
    for (int layer = 0; dataset && layer < dataset->GetLayerCount(); ++layer)
        found += dataset->GetLayer(layer)->GetFeatureCount();
    if (std::cmp_less(found, written) && !isWriteOnly)
        refuseWrite(destination.title(), tr("only %1 of its %2 rows arrived", found, written));
}

void writeThroughGdal(const VectorContent& content, const QString& path, const QString& driverName,
                      const Destination& destination, const Progress& progress) {
    QStringList options = content.schema.layerOptions;
    if (driverName == "ESRI Shapefile")
        options << "ENCODING=" + encodingOf(destination);
    if (driverName.startsWith("GeoJSON"))
        options << "COORDINATE_PRECISION=15";
    // A file that fails is thrown away whole, so it need not be flushed at each step.
    const CPLConfigOptionSetter unflushed("OGR_SQLITE_SYNCHRONOUS", "OFF", false);
    const GdalErrors errors;
    GDALDriver& driver = *GetGDALDriverManager()->GetDriverByName(driverName.toUtf8().constData());
    GDALDatasetUniquePtr file(driver.Create(path.toUtf8().constData(), 0, 0, 0, GDT_Unknown, nullptr));
    if (!file)
        refuseWrite(destination.title(), errors.failure());
    writeLayerTo(*file, QFileInfo(path).completeBaseName(), options, content, destination, progress);
    file.reset();
    if (!errors.failure().isEmpty())
        refuseWrite(destination.title(), errors.failure());
}

void writeUnpacked(const VectorContent& content, const QString& path, const Destination& destination, Log& log,
                   const Progress& progress) {
    const QString driver = vectorDriverFor(destination.suffix());
    if (driver.isEmpty())
        refuse(tr("%1 does not end in a format that can be written. Use .gpkg.", destination.title()));
    if (driver == "GPKG")
        return writeGeoPackage(content, path, destination, progress);
    const bool isShapefile = destination.isShapefile();
    std::size_t cut = 0;
    VectorContent fitted = content;
    if (isShapefile)
        fitted.produce = [&](const AddFeature& add, const Progress& part) {
            content.produce(
                [&](const Geometry& geometry, Attributes attributes) {
                    for (QVariant& value : attributes)
                        cut += cutForShapefile(value) ? 1 : 0;
                    add(geometry, attributes);
                },
                part);
        };
    if (destination.suffix() == "dbf")
        fitted.type = wkbNone;
    writeThroughGdal(fitted, isShapefile ? path.chopped(3) + "shp" : path, driver, destination, progress);
    verifyFile(path, content.rows, destination);
    if (cut > 0)
        log.warn(trn("%1: cut %n text to the 254 bytes that a Shapefile holds. A GeoPackage keeps them whole.",
                     "%1: cut %n texts to the 254 bytes that a Shapefile holds. A GeoPackage keeps them whole.", cut,
                     destination.title()));
}

} // namespace

void writeLayerTo(GDALDataset& dataset, const QString& name, const QStringList& options, const VectorContent& content,
                  const Destination& destination, const Progress& progress) {
    const GdalErrors errors;
    const auto require = [&](bool succeeded) {
        if (!succeeded)
            refuseWrite(destination.title(), errors.failure());
    };
    CPLStringList listed;
    for (const QString& option : options)
        listed.AddString(option.toUtf8().constData());
    const bool hasTransactions = dataset.TestCapability(ODsCTransactions) != 0;
    require(!hasTransactions || dataset.StartTransaction() == OGRERR_NONE);
    OGRLayer* layer =
        dataset.CreateLayer(name.toUtf8().constData(), content.type == wkbNone ? nullptr : content.crs.reference(),
                            content.type, listed.List());
    require(layer != nullptr);
    const QByteArray encoding = EQUAL(dataset.GetDriverName(), "CSV") ? encodingOf(destination) : QByteArray();
    // A format may have fields of its own, or none at all, as a drawing has.
    std::vector<int> indices;
    for (const Field& field : layer->TestCapability(OLCCreateField) != 0 ? content.schema.fields : Fields()) {
        OGRFieldDefn definition(encoded(field.name, encoding).constData(),
                                typeInFormat(field.type, *dataset.GetDriver()));
        if (definition.GetType() == field.type)
            definition.SetSubType(field.subtype);
        definition.SetWidth(field.width);
        definition.SetPrecision(field.precision);
        const int next = layer->GetLayerDefn()->GetFieldCount();
        require(layer->CreateField(&definition) == OGRERR_NONE);
        indices.push_back(layer->GetLayerDefn()->GetFieldCount() > next
                              ? next
                              : layer->GetLayerDefn()->GetFieldIndex(definition.GetNameRef()));
        require(indices.back() >= 0);
    }
    content.produce(
        [&](const Geometry& geometry, const Attributes& attributes) {
            OGRFeature feature(layer->GetLayerDefn());
            if (content.type != wkbNone)
                feature.SetGeometry(conformed(geometry, content.type).get());
            for (std::size_t field = 0; field < indices.size(); ++field)
                setValue(feature, indices[field], attributes[field], encoding);
            require(layer->CreateFeature(&feature) == OGRERR_NONE);
        },
        progress);
    require((!hasTransactions || dataset.CommitTransaction() == OGRERR_NONE) && errors.failure().isEmpty());
}

void writeGeoPackage(const VectorContent& content, const QString& path, const Destination& destination,
                     const Progress& progress) {
    if (!GeoPackageFiller::canFill(content.schema.fields, content.type))
        return writeThroughGdal(content, path, "GPKG", destination, progress);
    VectorContent empty = content;
    empty.produce = [](const AddFeature&, const Progress&) {};
    writeThroughGdal(empty, path, "GPKG", destination, {});
    try {
        GeoPackageFiller filler(path, content.schema.fields, content.rows);
        content.produce(
            [&](const Geometry& geometry, const Attributes& attributes) {
                filler.add(conformed(geometry, content.type), attributes);
            },
            progress.part(0, 0.8));
        filler.finish(progress.part(0.8, 1));
    } catch (const sqlite::Error& error) {
        refuseWrite(destination.title(), QString::fromUtf8(error.what()));
    }
}

void writeVectorFile(const VectorContent& content, const QString& path, const Destination& destination, Log& log,
                     const Progress& progress) {
    if (!destination.isArchive())
        return writeUnpacked(content, path, destination, log, progress);
    const QFileInfo archive(path);
    const StagingFolder folder(archive.dir(), destination.title());
    writeUnpacked(content, folder.filePath(archive.completeBaseName()), destination, log, progress);
    const QStringList names = folder.entries();
    const bool isZip = archive.suffix().compare("zip", Qt::CaseInsensitive) == 0;
    if (!isZip && names.size() > 1)
        refuse(tr("%1 is in a format of several files, and a .gz holds one. Use .zip.", destination.title()));
    const GdalErrors errors;
    for (const QString& name : names)
        if (CPLCopyFile((isZip ? "/vsizip/" + path + '/' + name : "/vsigzip/" + path).toUtf8().constData(),
                        folder.filePath(name).toUtf8().constData()) != 0 ||
            !errors.failure().isEmpty())
            refuseWrite(destination.title(), errors.failure());
}

} // namespace clusterscope
