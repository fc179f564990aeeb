#include "io/output/staging/server_table.h"

#include "io/layers/sources/gdal_errors.h"
#include "io/output/staging/staged_output.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace clusterscope {

QString sqlText(QString text) {
    // An escape string means the same whatever the server's setting for backslashes.
    return "E'" + text.replace('\\', "\\\\").replace('\'', "''") + '\'';
}

ServerTable::ServerTable(TableAddress address, QString title) : mAddress(std::move(address)), mTitle(std::move(title)) {
    if (mAddress.table.isEmpty())
        refuse(tr("%1 names no table in a database. Give a file, or a connection string with table=.", mTitle));
    const GdalErrors errors;
    GDALDataset* connection = GDALDataset::Open(mAddress.dataset().toUtf8().constData(),
                                                GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR);
    if (connection == nullptr)
        refuseWith(errors.failure());
    mConnection.reset(connection, GDALClose);
}

// The provider has filled in the credentials that QGIS keeps, which the destination's own text only refers to.
ServerTable::ServerTable(const Destination& destination)
    : ServerTable(destination.details.contains("connection")
                      ? TableAddress::of("postgres", destination.details["connection"].toString())
                      : destination.table.value(),
                  destination.title()) {
    // A bare name is created in the first schema of the search path, but would be dropped from any.
    if (mAddress.schema.isEmpty())
        mAddress.schema = query("SELECT current_schema()::text").value(0).value(0);
}

QString ServerTable::qualified(const QString& table) const {
    return (mAddress.schema.isEmpty() ? QString() : sqlite::identifier(mAddress.schema) + '.') +
           sqlite::identifier(table);
}

std::optional<ServerTable::Facts> ServerTable::facts() const {
    // A standby server has the same numbers as its primary, and rightly counts as the same.
    const QStringList row =
        query("SELECT concat(current_database(), ' ', oid, ' ', relfilenode, ' ', relname), (relkind = 'r' AND NOT "
              "relhassubclass AND NOT relrowsecurity)::text, obj_description(oid, 'pg_class') FROM pg_class WHERE oid "
              "= " +
              oid())
            .value(0);
    if (row.isEmpty())
        return {};
    return Facts{row[0], row[1] == "true", row[2]};
}

bool ServerTable::isInUse() const {
    return !query("SELECT 1 FROM pg_locks WHERE relation = " + oid()).isEmpty();
}

QList<QStringList> ServerTable::query(const QString& sql) const {
    const GdalErrors errors;
    QList<QStringList> rows;
    if (OGRLayer* answer = mConnection->ExecuteSQL(sql.toUtf8().constData(), nullptr, nullptr)) {
        for (const auto& feature : *answer) {
            rows << QStringList();
            for (int field = 0; field < feature->GetFieldCount(); ++field)
                rows.last() << QString::fromUtf8(feature->GetFieldAsString(field));
        }
        mConnection->ReleaseResultSet(answer);
    }
    if (!errors.failure().isEmpty())
        refuseWith(errors.failure());
    return rows;
}

QString ServerTable::failureOf(const QString& sql) const {
    const GdalErrors errors;
    mConnection->ReleaseResultSet(mConnection->ExecuteSQL(sql.toUtf8().constData(), nullptr, nullptr));
    return errors.failure();
}

void ServerTable::refuseWith(const QString& serverError) const {
    // The server's own words follow our statement.
    refuseWrite(mTitle, serverError.mid(std::max<qsizetype>(serverError.indexOf("ERROR"), 0)));
}

} // namespace clusterscope
