#pragma once

#include "io/layers/storage.h"

#include <vector>

class QgsProcessingContext;

namespace clusterscope {

/// Stored data that a run reads. A view, a query or a virtual layer reads more than its own name shows, so the text
/// that defines it is kept too: an output whose name is in that text may be what it reads.
struct ReadData {
    Storage storage;
    /// Its filter, query or sources. Empty where there are none.
    QString definition;
    /// For a table on a server: QGIS's connection string.
    QString connection;
    /// Whether it may read any table on any server, as a query, a web service or GDAL's own connection may.
    bool mayReadAnyTable = false;

    static ReadData ofFile(const QString& path) { return {{"ogr", path}}; }
};

/// What a layer reads: its own source, and those of the layers that it joins, queries or refers to in a virtual field.
/// Call it on the layer's thread.
std::vector<ReadData> dataReadBy(const QgsMapLayer& layer, QgsProcessingContext& context);

} // namespace clusterscope
