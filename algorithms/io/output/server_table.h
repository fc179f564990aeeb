#pragma once

#include "io/layers/sqlite.h"
#include "io/output/destination.h"

#include <qgsdatasourceuri.h>

class QgsAbstractDatabaseProviderConnection;

namespace clusterscope {

/// A text as a literal of PostgreSQL.
QString sqlText(QString text);

/// A table on a database server, which need not exist, and a connection to that server.
class ServerTable {
public:
    /// Where a result is to go. Without a schema, that is the one in which the server creates the user's tables.
    explicit ServerTable(const Destination& destination);
    /// One that is read. `title` begins the messages.
    ServerTable(const QString& provider, const QString& uri, QString title);
    ~ServerTable();

    const QgsDataSourceUri& uri() const { return mUri; }
    const QString& title() const { return mTitle; }
    bool isPostgres() const { return mProvider == "postgres"; }
    /// For SQL: another table of the same schema.
    QString qualified(const QString& table) const;
    /// For PostgreSQL: an expression for its number in the catalogue, which is NULL if it does not exist.
    QString oid() const { return "to_regclass(" + sqlText(qualified(mUri.table())) + ')'; }

    /// What the server says of it. Only PostgreSQL says more than that it exists.
    struct Facts {
        /// The same by whatever name the server is reached, and different for any other table.
        QString identity;
        /// Whether reading it reads nothing else: it is no view, foreign table or parent of other tables.
        bool standsAlone = false;
        QString comment;
    };
    /// Nothing if it does not exist.
    std::optional<Facts> facts() const;
    /// For PostgreSQL: whether any connection holds a lock on it.
    bool isInUse() const;

    /// Refuses with the server's words if the statement fails.
    QList<QList<QVariant>> query(const QString& sql) const;
    /// Returns whether the statement succeeded.
    bool attempt(const QString& sql) const;
    /// Gives its name to another table, without a transaction.
    void replaceBy(const QString& table) const;
    [[noreturn]] void refuseWith(const QString& serverError) const;

private:
    void withServer(const std::function<void()>& work) const;

    QString mProvider;
    QgsDataSourceUri mUri;
    QString mTitle;
    std::unique_ptr<QgsAbstractDatabaseProviderConnection> mConnection;
};

} // namespace clusterscope
