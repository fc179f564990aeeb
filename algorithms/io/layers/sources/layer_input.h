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
