#pragma once

#include "io/layers/sources/feature.h"
#include "io/output/geopackage/packed_rtree.h"

#include <optional>

namespace clusterscope {

/// Fills the empty layer of a GeoPackage that GDAL has just created, in one transaction and with the spatial index
/// built at the end. The schema, the CRS and the metadata stay GDAL's. Failures are sqlite::Errors.
///
/// It is kept for its speed: a whole `dbscan` command on a million points takes 4 s with it, and 26 s through GDAL 3.6.
class GeoPackageFiller {
public:
    /// False for curves, mixed geometries, and fields such as binary ones, which need more than a row in a table.
    static bool canFill(const Fields& fields, OGRwkbGeometryType type);

    GeoPackageFiller(const QString& path, const Fields& fields, std::size_t rows);

    void add(const Geometry& geometry, const Attributes& attributes);
    void finish(const Progress& progress);

private:
    void suspendTriggers();
    /// Returns the geometry's bounds.
    Box bindGeometry(const Geometry& geometry);
    void bindAttribute(int field, const QVariant& value);

    sqlite::Database mDatabase;
    std::optional<sqlite::Statement> mInsert;
    QString mTable;
    QString mGeometryColumn;
    std::int32_t mSrsId = 0;
    std::vector<OGRFieldType> mTypes;
    QStringList mTriggers;
    QByteArray mBlob;
    PackedRtree mIndex;
    Box mBounds;
    std::int64_t mCount = 0;
};

} // namespace clusterscope
