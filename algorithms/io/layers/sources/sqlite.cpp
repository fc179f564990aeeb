#include "io/layers/sources/sqlite.h"

#include <sqlite3.h>

namespace clusterscope::sqlite {

QString identifier(QString name) {
    return '"' + name.replace('"', "\"\"") + '"';
}

Statement::Statement(sqlite3* database, const QString& sql) : mStatement(nullptr, sqlite3_finalize) {
    sqlite3_stmt* statement = nullptr;
    if (sqlite3_prepare_v2(database, sql.toUtf8().constData(), -1, &statement, nullptr) != SQLITE_OK)
        throw Error(sqlite3_errmsg(database));
    mStatement.reset(statement);
}

bool Statement::step() {
    if (sqlite3_step(get()) == SQLITE_ROW)
        return true;
    if (sqlite3_reset(get()) != SQLITE_OK)
        throw Error(sqlite3_errmsg(sqlite3_db_handle(get())));
    return false;
}

Statement& Statement::bind(int position, const QString& text) {
    const QByteArray bytes = text.toUtf8();
    sqlite3_bind_text(get(), position, bytes.constData(), static_cast<int>(bytes.size()), SQLITE_TRANSIENT);
    return *this;
}

QString Statement::text(int column) const {
    return QString::fromUtf8(reinterpret_cast<const char*>(sqlite3_column_text(get(), column)));
}

Database::Database(const QString& path, Access access) : mDatabase(nullptr, sqlite3_close_v2) {
    sqlite3* database = nullptr;
    const int flags = SQLITE_OPEN_NOMUTEX | (access == Access::Read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE);
    const int status = sqlite3_open_v2(path.toUtf8().constData(), &database, flags, nullptr);
    mDatabase.reset(database);
    if (status != SQLITE_OK)
        throw Error(sqlite3_errstr(status));
    // Another run may be writing to the file.
    sqlite3_busy_timeout(database, 10'000);
}

void Database::execute(const QString& sql) const {
    if (sqlite3_exec(mDatabase.get(), sql.toUtf8().constData(), nullptr, nullptr, nullptr) != SQLITE_OK)
        throw Error(sqlite3_errmsg(mDatabase.get()));
}

} // namespace clusterscope::sqlite
