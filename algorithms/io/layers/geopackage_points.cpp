#include "io/layers/geopackage_points.h"

#include "io/layers/sqlite.h"

#include <QtEndian>
#include <sqlite3.h>

namespace clusterscope {
namespace {

/// Decodes GeoPackage's binary header and the little-endian WKB point after it.
std::optional<Point> decodePoint(std::span<const uchar> blob) {
    constexpr std::size_t headerBytes = 8;
    constexpr std::size_t pointBytes = 21;
    constexpr std::array<std::size_t, 8> envelopeBytes{0, 32, 48, 48, 64, 1000, 1000, 1000};
    if (blob.size() < headerBytes || blob[0] != 'G' || blob[1] != 'P')
        return {};
    const std::size_t start = headerBytes + envelopeBytes[(blob[3] >> 1) & 7];
    if (blob.size() < start + pointBytes || blob[start] != 1 ||
        qFromLittleEndian<quint32>(&blob[start + 1]) % 1000 != 1)
        return {};
    return Point{qFromLittleEndian<double>(&blob[start + 5]), qFromLittleEndian<double>(&blob[start + 13])};
}

/// The query for ids and geometries; empty unless the layer is an ordinary table and it is certain which.
QString pointQuery(const sqlite::Database& file, const QString& layerName) {
    sqlite::Statement tables =
        file.prepare("SELECT g.table_name, g.column_name, k.name FROM gpkg_geometry_columns g "
                     "JOIN sqlite_master m ON m.name = g.table_name AND m.type = 'table' "
                     "JOIN pragma_table_info(g.table_name) k ON k.pk = 1 AND upper(k.type) = 'INTEGER' "
                     "WHERE g.table_name = ?1 OR (?1 = '' AND (SELECT count(*) FROM gpkg_geometry_columns) = 1)");
    if (!tables.bind(1, layerName).step())
        return {};
    return QString("SELECT %1, %2 FROM %3 ORDER BY 1")
        .arg(sqlite::identifier(tables.text(2)), sqlite::identifier(tables.text(1)),
             sqlite::identifier(tables.text(0)));
}

std::optional<std::vector<Point>> readPointTable(const Source& source, const Progress& progress) {
    const sqlite::Database file(source.storage().path, sqlite::Database::Access::Read);
    const QString query = pointQuery(file, source.storage().layerName);
    if (query.isEmpty())
        return {};

    std::vector<Point> points;
    std::vector<QgsFeatureId> ids;
    for (sqlite::Statement rows = file.prepare(query); rows.step();) {
        progress.step(points.size(), source.estimatedCount());
        const auto* blob = static_cast<const uchar*>(sqlite3_column_blob(rows.get(), 1));
        const auto size = static_cast<std::size_t>(sqlite3_column_bytes(rows.get(), 1));
        const std::optional<Point> point = blob ? decodePoint({blob, size}) : Point{std::nan(""), std::nan("")};
        if (!point)
            return {};
        points.push_back(*point);
        ids.push_back(sqlite3_column_int64(rows.get(), 0));
    }
    if (!source.adoptRows(ids))
        return {};
    return points;
}

} // namespace

std::optional<std::vector<Point>> readGeoPackagePoints(const Source& source, const Progress& progress) {
    const Storage& storage = source.storage();
    if (!storage.isWhole || storage.provider != "ogr" || !storage.path.endsWith(".gpkg", Qt::CaseInsensitive) ||
        QgsWkbTypes::flatType(source.wkbType()) != compat::WkbType::Point)
        return {};
    try {
        return readPointTable(source, progress);
    } catch (const sqlite::Error&) {
        return {}; // Locked, zipped or remote: QGIS may still read it.
    }
}

} // namespace clusterscope
