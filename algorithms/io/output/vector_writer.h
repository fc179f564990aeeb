#pragma once

#include "io/output/schema.h"

namespace clusterscope {

using AddFeature = std::function<void(const QgsGeometry&, const QgsAttributes&)>;

/// A layer ready to be written.
struct VectorContent {
    Schema schema;
    compat::WkbType type;
    QgsCoordinateReferenceSystem crs;
    std::size_t rows;
    /// Calls its argument for each feature.
    std::function<void(const AddFeature&, const Progress&)> produce;
};

/// Writes a new file at `path`, and checks that all of it arrived.
void writeVectorFile(const VectorContent& content, const QString& path, const Destination& destination,
                     QgsProcessingContext& context, Log& log, const Progress& progress);

/// Writes through QGIS to `target`, and returns how QGIS names the layer written.
QString writeThroughSink(const VectorContent& content, QString target, const Destination& destination,
                         QgsProcessingContext& context, const Progress& progress);

} // namespace clusterscope
