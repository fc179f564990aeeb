#include "io/output/server_table.h"

#include "io/output/staged_output.h"

#include <qgsabstractdatabaseproviderconnection.h>
#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>

namespace clusterscope {

QString sqlText(QString text) {
    // An escape string means the same whatever the server's setting for backslashes.
    return "E'" + text.replace('\\', "\\\\").replace('\'', "''") + '\'';
}

ServerTable::ServerTable(const QString& provider, const QString& uri, QString title)
    : mProvider(provider), mUri(uri), mTitle(std::move(title)) {
    withServer([&] {
        QgsProviderMetadata* metadata = QgsProviderRegistry::instance()->providerMetadata(provider);
        mConnection.reset(
            dynamic_cast<QgsAbstractDatabaseProviderConnection*>(metadata->createConnection(mUri.uri(false), {})));
    });
    if (!mConnection || mUri.table().isEmpty())
        refuse(mTitle, " names no table in a database. Give a file, or a connection string with table=.");
}

ServerTable::ServerTable(const Destination& destination)
    : ServerTable(destination.storage.provider, destination.uri(), destination.title()) {
    // A bare name is created in the first schema of the search path, but would be dropped from any.
    if (isPostgres() && mUri.schema().isEmpty())
        mUri.setSchema(query("SELECT current_schema()::text").value(0).value(0).toString());
}

ServerTable::~ServerTable() = default;

QString ServerTable::qualified(const QString& table) const {
    return (mUri.schema().isEmpty() ? QString() : sqlite::identifier(mUri.schema()) + '.') + sqlite::identifier(table);
}

std::optional<ServerTable::Facts> ServerTable::facts() const {
    if (!isPostgres()) {
        bool exists = false;
        withServer([&] { exists = mConnection->tableExists(mUri.schema(), mUri.table()); });
        return exists ? std::optional(Facts()) : std::nullopt;
    }
    // A standby server has the same numbers as its primary, and rightly counts as the same.
    const QList<QVariant> row =
        query("SELECT concat(current_database(), ' ', oid, ' ', relfilenode, ' ', relname), (relkind = 'r' AND NOT "
              "relhassubclass AND NOT relrowsecurity)::text, obj_description(oid, 'pg_class') FROM pg_class WHERE oid "
              "= " +
              oid())
            .value(0);
    if (row.isEmpty())
        return {};
    return Facts{row[0].toString(), row[1].toString() == "true", row[2].toString()};
}

bool ServerTable::isInUse() const {
    return !query("SELECT 1 FROM pg_locks WHERE relation = " + oid()).isEmpty();
}

QList<QList<QVariant>> ServerTable::query(const QString& sql) const {
    QList<QList<QVariant>> rows;
    withServer([&] { rows = mConnection->executeSql(sql); });
    return rows;
}

bool ServerTable::attempt(const QString& sql) const {
    try {
        mConnection->executeSql(sql);
        return true;
    } catch (const QgsProviderConnectionException&) {
        return false;
    }
}

void ServerTable::replaceBy(const QString& table) const {
    const QString earlier = table + "_old";
    const bool exists = facts().has_value();
    withServer([&] {
        if (exists)
            mConnection->renameVectorTable(mUri.schema(), mUri.table(), earlier);
        mConnection->renameVectorTable(mUri.schema(), table, mUri.table());
        if (exists)
            mConnection->dropVectorTable(mUri.schema(), earlier);
    });
}

void ServerTable::refuseWith(const QString& serverError) const {
    // The server's own words follow our statement.
    refuseWrite(mTitle, serverError.mid(std::max<qsizetype>(serverError.indexOf("ERROR"), 0)));
}

void ServerTable::withServer(const std::function<void()>& work) const {
    try {
        work();
    } catch (const QgsProviderConnectionException& error) {
        refuseWith(error.what());
    }
}

} // namespace clusterscope
