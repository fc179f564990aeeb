#pragma once

#include <QString>

#include <memory>
#include <stdexcept>

struct sqlite3;
struct sqlite3_stmt;

/// The little of SQLite that reading and writing GeoPackages in bulk needs.
namespace clusterscope::sqlite {

class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A table or column name, made safe for SQL.
QString identifier(QString name);

class Statement {
public:
    Statement(sqlite3* database, const QString& sql);

    sqlite3_stmt* get() const { return mStatement.get(); }
    /// Whether there is another row. After the last, the statement can be bound and run again.
    bool step();
    Statement& bind(int position, const QString& text);
    QString text(int column) const;

private:
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> mStatement;
};

class Database {
public:
    enum class Access { Read, Write };
    Database(const QString& path, Access access);

    Statement prepare(const QString& sql) const { return {mDatabase.get(), sql}; }
    void execute(const QString& sql) const;

private:
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> mDatabase;
};

} // namespace clusterscope::sqlite
