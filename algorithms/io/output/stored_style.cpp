#include "io/output/stored_style.h"

#include "io/layers/sqlite.h"

#include <qgsmessagelog.h>

#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace clusterscope {
namespace {

constexpr auto ownStyleMark = "<!-- Written by ClusterScope, which replaces it with each new result. -->\n";

/// The table is QGIS's own. An empty `layer` stands for the only one.
void storeInGeoPackage(const QString& path, const QString& layer, const QString& style) {
    const sqlite::Database database(path, sqlite::Database::Access::Write);
    database.execute("BEGIN IMMEDIATE");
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
    // GDAL passes over a table that is not in the contents, once the file holds others without geometry.
    if (!layer.isEmpty())
        database.execute("INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES "
                         "('layer_styles', 'attributes', 'layer_styles', 0)");
    database.execute("COMMIT");
}

class StyledLayer final : public StagedOutput {
public:
    StyledLayer(std::unique_ptr<StagedOutput> layer, QString style, Storage storage)
        : mLayer(std::move(layer)), mStyle(std::move(style)), mStorage(std::move(storage)) {}

    QString reference() const override { return mLayer->reference(); }
    void publish() override {
        mLayer->publish();
        try {
            storeInGeoPackage(mStorage.path, mStorage.layerName, mStyle);
        } catch (const sqlite::Error& error) {
            // The result is in place, so the run must not fail.
            QgsMessageLog::logMessage(
                phrase("The style of ", inQuotes(mStorage.layerName), " was not stored: ", error.what()),
                "ClusterScope");
        }
    }

private:
    std::unique_ptr<StagedOutput> mLayer;
    QString mStyle;
    Storage mStorage;
};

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

std::unique_ptr<StagedOutput> withStyleInGeoPackage(std::unique_ptr<StagedOutput> layer, QString style,
                                                    const Destination& destination) {
    return std::make_unique<StyledLayer>(std::move(layer), std::move(style), destination.storage);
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
