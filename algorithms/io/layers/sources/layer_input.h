#pragma once

#include "io/layers/crs/crs.h"
#include "io/layers/sources/read_data.h"

namespace clusterscope {

/// The value of a layer parameter. It is a LayerAddress as text, or a map in which a provider says more of one of
/// QGIS's layers: docs/engine.md lists its keys. What only QGIS can read, the provider has copied to a snapshot.
struct LayerInput {
    LayerInput(const QVariant& value, std::shared_ptr<const std::vector<DatumTransform>> datumTransforms = {});

    /// The CRS that QGIS gives the layer, or else the one that is `stored` with it.
    Crs crs(const OGRSpatialReference* stored) const;
    /// Whether it has no selection, filter, limit, unsaved edit, join or virtual field.
    bool isWhole() const;
    /// The filter that the layer has in its source or in QGIS; empty if none.
    QString ownFilter() const;

    QVariantMap details;
    /// What GDAL opens, as it was given and in parts.
    QString source;
    LayerAddress address;
    QString name;
    /// Where the layer itself is kept, which for a snapshot is somewhere else.
    ReadData origin;

private:
    std::shared_ptr<const std::vector<DatumTransform>> mDatumTransforms;
};

} // namespace clusterscope
