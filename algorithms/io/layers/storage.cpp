#include "io/layers/storage.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>
#include <qgsdatasourceuri.h>
#include <qgsmaplayer.h>
#include <qgsproviderregistry.h>

#include <QFileInfo>

#include <filesystem>

namespace clusterscope {
namespace {

bool isSameFile(const QString& a, const QString& b) {
    std::error_code missing;
    const auto resolved = [&](const QString& path) {
        return QString::fromStdU16String(
            std::filesystem::weakly_canonical(QFileInfo(path).absoluteFilePath().toStdU16String(), missing)
                .u16string());
    };
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
    constexpr Qt::CaseSensitivity letters = Qt::CaseInsensitive;
#else
    constexpr Qt::CaseSensitivity letters = Qt::CaseSensitive;
#endif
    return QFileInfo(a).absoluteFilePath().compare(QFileInfo(b).absoluteFilePath(), letters) == 0 ||
           (!resolved(a).isEmpty() && resolved(a).compare(resolved(b), letters) == 0) ||
           std::filesystem::equivalent(a.toStdU16String(), b.toStdU16String(), missing);
}

/// A Shapefile's table stands for the whole of it.
QString mainFileOf(const QString& path) {
    if (!QStringList{"shp", "shx", "dbf", "prj", "cpg"}.contains(QFileInfo(path).suffix().toLower()))
        return path;
    return path.chopped(3) + (QFileInfo::exists(path.chopped(3) + "DBF") ? "DBF" : "dbf");
}

bool mayBeEqual(const QString& a, const QString& b) {
    return a.isEmpty() || b.isEmpty() || a.compare(b, Qt::CaseInsensitive) == 0;
}

/// This machine has many names, so it counts as any.
QString hostOrAny(const QString& host) {
    return host == "localhost" || host.startsWith("127.") || host == "::1" || host.startsWith('/') ? QString() : host;
}

/// A file of several layers that is opened without naming one gives that at some place in it.
QString nameOfLayerAt(const QString& path, int place) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr file(GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_VECTOR));
    OGRLayer* layer = file ? file->GetLayer(place) : nullptr;
    return layer ? QString::fromUtf8(layer->GetName()) : QString();
}

} // namespace

Storage Storage::ofTable(const QString& provider, const QString& uri) {
    const QgsDataSourceUri parts(uri);
    if (provider == "ogr" || provider == "spatialite")
        return {provider, parts.database(), parts.table()};
    return {.provider = provider,
            .layerName = parts.table(),
            .server = {hostOrAny(parts.host()), parts.port(), parts.database(), parts.schema()}};
}

Storage Storage::of(const QgsMapLayer& layer) {
    const QString provider = layer.providerType();
    if (QStringList{"postgres", "spatialite", "mssql", "oracle", "hana"}.contains(provider))
        return ofTable(provider, layer.source());
    const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri(provider, layer.source());
    Storage storage{provider, parts.value("path").toString(), parts.value("layerName").toString()};
    if (provider == "ogr" && storage.layerName.isEmpty() &&
        QStringList{"gpkg", "sqlite", "db"}.contains(QFileInfo(storage.path).suffix().toLower()))
        storage.layerName = nameOfLayerAt(storage.path, parts.value("layerId").toInt());
    return storage;
}

std::vector<Storage> Storage::referredTo() const {
    if (!path.endsWith(".vrt", Qt::CaseInsensitive))
        return {};
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr file(GDALDataset::Open(path.toUtf8().constData()));
    const CPLStringList paths(file ? file->GetFileList() : nullptr);
    std::vector<Storage> sources(paths.size());
    for (int index = 0; index < paths.size(); ++index)
        sources[index].path = QString::fromUtf8(paths[index]);
    return sources;
}

bool Storage::overlaps(const Storage& other) const {
    if (!path.isEmpty() && !other.path.isEmpty())
        return isSameFile(mainFileOf(path), mainFileOf(other.path)) && mayBeEqual(layerName, other.layerName);
    return path.isEmpty() && other.path.isEmpty() && provider == other.provider && !layerName.isEmpty() &&
           layerName == other.layerName && mayBeEqual(server.host, other.server.host) &&
           mayBeEqual(server.port, other.server.port) && mayBeEqual(server.database, other.server.database) &&
           mayBeEqual(server.schema, other.server.schema);
}

} // namespace clusterscope
