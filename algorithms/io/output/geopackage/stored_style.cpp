#include "io/output/geopackage/stored_style.h"

#include "io/layers/sources/sqlite.h"

#include <QDebug>
#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace clusterscope {
namespace {

constexpr auto ownStyleMark = "<!-- Written by ClusterScope, which replaces it with each new result. -->\n";

/// The table is QGIS's own. An empty `layer` stands for the only one.
void insertStyle(const sqlite::Database& database, const QString& layer, const QString& style) {
    database.execute("CREATE TABLE IF NOT EXISTS layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
                     "f_table_catalog TEXT(256), f_table_schema TEXT(256), f_table_name TEXT(256), f_geometry_column "
                     "TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description "
                     "TEXT, owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT "
                     "(strftime('%Y-%m-%dT%H:%M:%fZ','now')))");
    database.prepare("DELETE FROM layer_styles WHERE f_table_name = ?1 COLLATE NOCASE AND styleName = 'ClusterScope'")
        .bind(1, layer)
        .step();
    database
        .prepare("INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, "
                 "styleName, styleQML, useAsDefault) SELECT '', '', table_name, column_name, 'ClusterScope', ?2, NOT "
                 "EXISTS (SELECT 1 FROM layer_styles WHERE f_table_name = table_name AND useAsDefault) FROM "
                 "gpkg_geometry_columns WHERE coalesce(?1, '') = '' OR table_name = ?1 COLLATE NOCASE")
        .bind(1, layer)
        .bind(2, style)
        .step();
}

void storeInGeoPackage(const QString& path, const QString& layer, const QString& style) {
    const sqlite::Database database(path, sqlite::Database::Access::Write);
    database.execute("BEGIN IMMEDIATE");
    if (!style.isEmpty())
        insertStyle(database, layer, style);
    // GDAL passes over a table that is not in the contents, once the file holds others without geometry.
    database.execute("INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier, srs_id) SELECT name, "
                     "'attributes', name, 0 FROM sqlite_master WHERE name = 'layer_styles'");
    database.execute("COMMIT");
}

QString styleFileOf(const QString& raster) {
    const QFileInfo file(raster);
    return file.dir().filePath(file.completeBaseName() + ".qml");
}

} // namespace

void storeStyleInNewGeoPackage(const QString& path, const QString& style, const Destination& destination) {
    try {
        storeInGeoPackage(path, {}, style);
    } catch (const sqlite::Error& error) {
        refuseWrite(destination.title(), QString::fromUtf8(error.what()));
    }
}

void storeStyleAmongLayers(const Storage& layer, const QString& style) {
    try {
        storeInGeoPackage(layer.path, layer.layerName, style);
    } catch (const sqlite::Error& error) {
        qWarning() << tr("The style of %1 was not stored: %2", inQuotes(layer.layerName), error.what());
    }
}

bool storeStyleBesideRaster(const QString& stagedPath, const QString& style, const Destination& destination) {
    if (QFile earlier(styleFileOf(destination.storage.path));
        earlier.exists() && !(earlier.open(QIODevice::ReadOnly) && earlier.readAll().endsWith(ownStyleMark)))
        return false;
    QFile file(styleFileOf(stagedPath));
    const QByteArray bytes = style.toUtf8() + ownStyleMark;
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush())
        refuseWrite(destination.title(), file.errorString());
    return true;
}

} // namespace clusterscope
