#pragma once

#include "io/layers/sources/feature.h"
#include "io/layers/sources/layer_input.h"

class GDALDataset;
class OGRLayer;

namespace clusterscope {

/// A vector layer that GDAL has opened, with its fields and values as QGIS would show them.
class VectorDataset {
public:
    /// Returns nothing if the layer cannot be opened.
    static std::optional<VectorDataset> open(const LayerInput& input);

    const Fields& fields() const { return mFields; }
    /// The field that is the key of the layer's table; -1 if it has none.
    int keyField() const { return mKeyField; }
    /// A multipart one wherever some row could be.
    OGRwkbGeometryType geometryType() const { return mGeometryType; }
    const OGRSpatialReference* reference() const;
    /// 0 where counting would take as long as reading.
    std::size_t estimatedCount() const;
    /// Of a Shapefile that declares none or the wrong one, the encoding in which it is read; otherwise empty.
    const QString& guessedEncoding() const { return mGuessedEncoding; }

    /// Calls visit(id, feature) for each feature until that returns false. Only the `fields` with those indices have
    /// values. Refuses a layer that breaks off, with `title` at the start of the message.
    void forEach(std::span<const int> fields, bool withGeometry, const QString& title,
                 const std::function<bool(std::int64_t, const Feature&)>& visit) const;
    /// Calls visit(id, point) for each feature, faster than forEach(). Returns false, perhaps after some calls, unless
    /// the layer is an unfiltered one of single points in a format that allows it.
    bool forEachPoint(const std::function<void(std::int64_t, Point)>& visit) const;

private:
    bool openLayer(const LayerAddress& address);
    void readFields(const LayerInput& input);
    void findGeometryType();

    std::shared_ptr<GDALDataset> mDataset;
    /// It keeps its dataset open.
    std::shared_ptr<OGRLayer> mLayer;
    bool mIsFiltered = false;
    Fields mFields;
    /// For each of those, GDAL's index of it; -1 for the feature's id.
    std::vector<int> mStoredIndices;
    /// Of a snapshot, GDAL's index of the field with the ids of the original features; otherwise -1.
    int mIdIndex = -1;
    int mKeyField = -1;
    OGRwkbGeometryType mGeometryType = wkbNone;
    QString mGuessedEncoding;
};

} // namespace clusterscope
