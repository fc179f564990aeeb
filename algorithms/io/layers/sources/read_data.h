#pragma once

#include "io/layers/sources/storage.h"

#include <QVariantMap>

namespace clusterscope {

/// Stored data that a run reads. A view, a query or a virtual layer reads more than its own name shows, so the text
/// that defines it is kept too: an output whose name is in that text may be what it reads.
struct ReadData {
    Storage storage;
    /// The layer's filter, query or sources, if it has any.
    QString definition;
    /// It is set only for a table on a server.
    std::optional<TableAddress> table;
    /// Whether it may read any table on any server, as a query, a web service or GDAL's own connection may.
    bool mayReadAnyTable = false;

    static ReadData ofFile(const QString& path) { return {{"ogr", path}}; }
    /// The text is that of a LayerAddress.
    static ReadData ofAddress(const QString& text);
    /// Of a layer of QGIS's: its "provider", "source" and "filter", and the "parts" that QGIS finds in that source.
    static ReadData ofLayer(const QVariantMap& layer);
};

} // namespace clusterscope
