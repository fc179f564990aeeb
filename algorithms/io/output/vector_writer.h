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

/// GDAL's name for the format with that ending; empty if there is none.
QString vectorDriverFor(const QString& suffix);

/// Writes a new file at `path`, and checks that all of it arrived.
void writeVectorFile(const VectorContent& content, const QString& path, const Destination& destination,
                     QgsProcessingContext& context, Log& log, const Progress& progress);

/// The same through QGIS alone, in the format of `driver`, with nothing added to what it does.
void writeThroughQgis(const VectorContent& content, const QString& path, const QString& driver,
                      const Destination& destination, QgsProcessingContext& context, const Progress& progress);

/// Returns the id of a layer in the context's temporary store.
QString writeMemoryLayer(const VectorContent& content, const Destination& destination, QgsProcessingContext& context,
                         const Progress& progress);

/// Adds every row, and flushes. Refuses with the sink's own reason.
void fillSink(QgsFeatureSink& sink, const VectorContent& content, const Destination& destination,
              const Progress& progress);

/// The same content, no longer dependent on the data it was made from. Its type is a multipart one if any row's is:
/// some formats call such a layer single-part, and a database would not take it.
VectorContent heldInMemory(VectorContent content, const Progress& progress);

} // namespace clusterscope
