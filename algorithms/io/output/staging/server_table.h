#pragma once

#include "io/layers/sources/sqlite.h"
#include "io/output/destination.h"

#include <memory>

class GDALDataset;

namespace clusterscope {

/// A text as a literal of PostgreSQL.
QString sqlText(QString text);

/// A table on a PostgreSQL server, which need not exist, and a connection to that server.
class ServerTable {
public:
    /// Where a result is to go. Without a schema, that is the one in which the server creates the user's tables.
    explicit ServerTable(const Destination& destination);
    /// `title` begins the messages.
    ServerTable(TableAddress address, QString title);

    const TableAddress& address() const { return mAddress; }
    const QString& title() const { return mTitle; }
    GDALDataset& connection() const { return *mConnection; }
    /// Returns the name by which SQL refers to another table of the same schema.
    QString qualified(const QString& table) const;
    /// An expression for its number in the catalogue, which is NULL if it does not exist.
    QString oid() const { return "to_regclass(" + sqlText(qualified(mAddress.table)) + ')'; }

    struct Facts {
        /// The same by whatever name the server is reached, and different for any other table.
        QString identity;
        /// Whether reading it reads nothing else: it is no view, foreign table or parent of other tables.
        bool standsAlone = false;
        QString comment;
    };
    /// Returns nothing if the table does not exist.
    std::optional<Facts> facts() const;
    /// Whether any connection holds a lock on it.
    bool isInUse() const;

    /// The rows, as texts. Refuses with the server's words if the statement fails.
    QList<QStringList> query(const QString& sql) const;
    /// Returns the server's words if the statements fail, and otherwise nothing.
    QString failureOf(const QString& sql) const;
    [[noreturn]] void refuseWith(const QString& serverError) const;

private:
    TableAddress mAddress;
    QString mTitle;
    std::shared_ptr<GDALDataset> mConnection;
};

} // namespace clusterscope
