#pragma once

#include "io/output/packed_rtree.h"
#include "plugin/provider/compat.h"

#include <optional>

namespace clusterscope {

/// Fills the empty layer of a GeoPackage that QGIS has just created, in one transaction and with the spatial index
/// built at the end. The schema, the CRS and the metadata stay GDAL's. Failures are sqlite::Errors.
class GeoPackageFiller {
public:
    /// False for curves, mixed geometries, and fields such as lists, which need more than a row in a table.
    static bool canFill(const QgsFields& fields, compat::WkbType type);

    GeoPackageFiller(const QString& path, const QgsFields& fields, std::size_t rows);

    void add(const QgsGeometry& geometry, const QgsAttributes& attributes);
    void finish(const Progress& progress);

private:
    void suspendTriggers();
    /// Returns the geometry's bounds.
    Box bindGeometry(const QgsGeometry& geometry);
    void bindAttribute(int field, const QVariant& value);

    sqlite::Database mDatabase;
    std::optional<sqlite::Statement> mInsert;
    QString mTable;
    QString mGeometryColumn;
    std::int32_t mSrsId = 0;
    std::vector<QMetaType::Type> mTypes;
    QStringList mTriggers;
    QByteArray mBlob;
    PackedRtree mIndex;
    Box mBounds;
    std::int64_t mCount = 0;
};

} // namespace clusterscope
