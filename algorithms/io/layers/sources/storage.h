#pragma once

#include "io/layers/sources/address.h"

#include <QStringList>

namespace clusterscope {

/// Where a layer is kept: a file, a layer in a file, or a table on a server. All is empty for a memory layer.
struct Storage {
    QString provider;
    QString path;
    /// The layer in the file, or the table. Empty for the whole file.
    QString layerName;

    /// A part that is empty was left to the server or to a service file, and may be anything.
    struct Server {
        QString host;
        QString port;
        QString database;
        QString schema;
    };
    Server server;

    static Storage of(const TableAddress& table);
    /// Finds the storage of a layer in a file, which may be in an archive.
    static Storage of(const LayerAddress& layer);

    /// Whether their names show that writing to the one could change the other.
    bool overlaps(const Storage& other) const;
};

/// Whether QGIS's provider of that name reads tables on a database server.
bool isServerProvider(const QString& provider);

/// Whether the path's ending is that of a GeoPackage or SpatiaLite file.
bool isSqliteFile(const QString& path);

/// Whether the path is in GDAL's file system in memory.
inline bool isInGdalMemory(const QString& path) {
    return path.startsWith("/vsimem/");
}

/// Whether there is such a file or folder, on disk or in GDAL's memory.
bool pathExists(const QString& path);

/// Whether two paths lead to one file, through links too. The file need not exist.
bool isSameFile(const QString& a, const QString& b);

/// The files that GDAL reads for the dataset at `path`: side files, and those that a virtual dataset refers to. It
/// opens the dataset, which for a large text file takes as long as reading it.
QStringList filesOfDataset(const QString& path);

} // namespace clusterscope
