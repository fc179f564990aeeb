#include "io/output/geopackage/table_transfer.h"

#include "io/layers/sources/gdal_errors.h"
#include "io/layers/sources/sqlite.h"
#include "io/output/geopackage/geopackage_filler.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace clusterscope {
namespace {

QString sqliteLiteral(QString text) {
    return '\'' + text.replace('\'', "''") + '\'';
}

/// Runs a statement, and returns the first column of its rows.
QStringList firstColumnOf(GDALDataset& file, const QString& sql) {
    QStringList values;
    if (OGRLayer* rows = file.ExecuteSQL(sql.toUtf8().constData(), nullptr, nullptr)) {
        for (const auto& row : *rows)
            values << QString::fromUtf8(row->GetFieldAsString(0));
        file.ReleaseResultSet(rows);
    }
    return values;
}

/// In batches, so that a cancel is seen.
void copyStagedRows(GDALDataset& file, const QString& from, const QString& to, const Progress& progress) {
    constexpr qlonglong batch = 200'000;
    const QString source = "staged." + sqlite::identifier(from);
    const QString target = "main." + sqlite::identifier(to);
    const qlonglong rows = firstColumnOf(file, "SELECT count(*) FROM " + source).value(0).toLongLong();
    for (qlonglong done = 0; done < rows; done += batch) {
        progress.check();
        firstColumnOf(file, "INSERT INTO " + target + " SELECT * FROM " + source +
                                (done > 0 ? " WHERE _rowid_ > (SELECT max(_rowid_) FROM " + target + ')' : QString()) +
                                " ORDER BY _rowid_ LIMIT " + QString::number(batch));
    }
}

} // namespace

bool transferTable(const QString& fromPath, OGRLayer& from, GDALDataset& file, OGRLayer& to, const Progress& progress) {
    const QString source = QString::fromUtf8(from.GetName());
    const QString target = QString::fromUtf8(to.GetName());
    const QString sourceIndex = "rtree_" + source + '_' + QString::fromUtf8(from.GetGeometryColumn());
    const QString targetIndex = "rtree_" + target + '_' + QString::fromUtf8(to.GetGeometryColumn());
    // Curves would need their extensions registered.
    if (!EQUAL(file.GetDriverName(), "GPKG") || !GeoPackageFiller::canFill({}, from.GetGeomType()) ||
        from.GetLayerDefn()->GetFieldIndex("_rowid_") >= 0 || to.SyncToDisk() != OGRERR_NONE)
        return false;
    {
        // Each geometry holds the number of its CRS, and the nodes of an index have a size.
        const GdalErrors unheard;
        const auto layoutIn = [&](const QString& schema, const QString& table, const QString& index) {
            return firstColumnOf(file, "SELECT srs_id || ' ' || length(data) FROM " + schema +
                                           ".gpkg_geometry_columns, " + schema + '.' +
                                           sqlite::identifier(index + "_node") +
                                           " WHERE nodeno = 1 AND table_name = " + sqliteLiteral(table));
        };
        firstColumnOf(file, "ATTACH " + sqliteLiteral(fromPath) + " AS staged");
        const QStringList layout = layoutIn("staged", source, sourceIndex);
        if (layout.isEmpty() || layout != layoutIn("main", target, targetIndex))
            return false;
    }

    // The triggers would keep the index and the count up to date row by row.
    const QString ofTriggers =
        " FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = " + sqliteLiteral(target);
    const QStringList triggers = firstColumnOf(file, "SELECT sql" + ofTriggers);
    for (const QString& name : firstColumnOf(file, "SELECT name" + ofTriggers))
        firstColumnOf(file, "DROP TRIGGER main." + sqlite::identifier(name));
    copyStagedRows(file, source, target, progress);
    firstColumnOf(file, "DELETE FROM main." + sqlite::identifier(targetIndex + "_node"));
    for (const char* part : {"_node", "_rowid", "_parent"})
        copyStagedRows(file, sourceIndex + part, targetIndex + part, progress);
    for (const QString& trigger : triggers)
        firstColumnOf(file, trigger);

    const QString ofTarget = " WHERE table_name = " + sqliteLiteral(target);
    firstColumnOf(file, "UPDATE main.gpkg_contents SET (min_x, min_y, max_x, max_y) = (SELECT min_x, min_y, max_x, "
                        "max_y FROM staged.gpkg_contents WHERE table_name = " +
                            sqliteLiteral(source) + ')' + ofTarget);
    if (!firstColumnOf(file, "SELECT name FROM main.sqlite_master WHERE name = 'gpkg_ogr_contents'").isEmpty())
        firstColumnOf(file, "UPDATE main.gpkg_ogr_contents SET feature_count = (SELECT count(*) FROM main." +
                                sqlite::identifier(target) + ')' + ofTarget);
    return true;
}

} // namespace clusterscope
