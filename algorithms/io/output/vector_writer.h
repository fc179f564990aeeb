#pragma once

#include "io/output/schema.h"

class GDALDataset;

namespace clusterscope {

using AddFeature = std::function<void(const Geometry&, const Attributes&)>;

/// A layer ready to be written.
struct VectorContent {
    Schema schema;
    OGRwkbGeometryType type;
    Crs crs;
    std::size_t rows;
    /// Calls its argument for each feature.
    std::function<void(const AddFeature&, const Progress&)> produce;
};

/// Writes a new file at `path`, and checks that all of it arrived.
void writeVectorFile(const VectorContent& content, const QString& path, const Destination& destination, Log& log,
                     const Progress& progress);

/// Writes a new GeoPackage at `path`, whatever the destination's own format is.
void writeGeoPackage(const VectorContent& content, const QString& path, const Destination& destination,
                     const Progress& progress);

/// Adds a layer to a dataset, row by row. Refuses with GDAL's own reason.
void writeLayerTo(GDALDataset& dataset, const QString& name, const QStringList& options, const VectorContent& content,
                  const Destination& destination, const Progress& progress);

} // namespace clusterscope
