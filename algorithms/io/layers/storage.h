#pragma once

#include <QString>

class QgsMapLayer;

namespace clusterscope {

/// Where a layer is kept: a file, a layer in a file, or a table on a server. All is empty for a memory layer.
struct Storage {
    QString provider;
    QString path;
    /// The layer in the file, or the table. Empty for the whole file.
    QString layerName;
    /// No selection, filter, limit, unsaved edit, join or virtual field: the file holds exactly these rows.
    bool isWhole = false;

    /// A part that is empty was left to the server or to a service file, and may be anything.
    struct Server {
        QString host;
        QString port;
        QString database;
        QString schema;
    };
    Server server;

    /// Of a connection string of QGIS's.
    static Storage ofTable(const QString& provider, const QString& uri);
    static Storage of(const QgsMapLayer& layer);

    /// The files that a virtual one reads from.
    std::vector<Storage> referredTo() const;
    /// Whether writing to the one could change the other.
    bool overlaps(const Storage& other) const;
};

} // namespace clusterscope
