#include "io/layers/sources/storage.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QFileInfo>
#include <QRegularExpression>

#include <filesystem>

namespace clusterscope {
namespace {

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

/// "/vsizip/data.zip/cases.shp" is kept in "data.zip".
QString withoutArchivePrefix(QString path) {
    static const QRegularExpression prefix("^/vsi(zip|gzip|tar|7z|rar)/");
    if (!path.contains(prefix))
        return path;
    path.remove(prefix);
    while (!pathExists(path) && path.contains('/'))
        path = path.section('/', 0, -2);
    return path;
}

void addFilesOfDataset(const QString& path, QStringList& files) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(path.toUtf8().constData()));
    const CPLStringList listed(dataset ? dataset->GetFileList() : nullptr);
    for (int index = 0; index < listed.size(); ++index) {
        const QString file = withoutArchivePrefix(QString::fromUtf8(listed[index]));
        if (files.contains(file))
            continue;
        files << file;
        // A virtual raster lists its sources, but not their side files or their own sources.
        if (EQUAL(dataset->GetDriverName(), "VRT"))
            addFilesOfDataset(file, files);
    }
}

} // namespace

bool isServerProvider(const QString& provider) {
    return QStringList{"postgres", "mssql", "oracle", "hana"}.contains(provider);
}

bool isSqliteFile(const QString& path) {
    return QStringList{"gpkg", "sqlite", "db", "sqlite3", "db3"}.contains(QFileInfo(path).suffix().toLower());
}

bool pathExists(const QString& path) {
    VSIStatBufL status;
    return isInGdalMemory(path) ? VSIStatL(path.toUtf8().constData(), &status) == 0 : QFileInfo::exists(path);
}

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

QStringList filesOfDataset(const QString& path) {
    QStringList files{path};
    addFilesOfDataset(path, files);
    return files;
}

Storage Storage::of(const TableAddress& table) {
    if (!table.isOnServer())
        return {table.provider, table.dataset(), table.table};
    const QMap<QString, QString>& settings = table.settings;
    return {.provider = table.provider,
            .layerName = table.table,
            .server = {hostOrAny(settings["host"]), settings["port"], settings["dbname"], table.schema}};
}

Storage Storage::of(const LayerAddress& layer) {
    Storage storage{"ogr", withoutArchivePrefix(layer.dataset), layer.layerName};
    if (storage.layerName.isEmpty() && isSqliteFile(storage.path))
        storage.layerName = nameOfLayerAt(storage.path, layer.layerIndex);
    return storage;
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
