#include "io/output/staging/table_settings.h"

namespace clusterscope {
namespace {

QStringList firstColumnOf(const QList<QStringList>& rows) {
    QStringList texts;
    for (const QStringList& row : rows)
        texts << row.value(0);
    return texts;
}

/// Each as its name, "UNIQUE" or nothing, and the rest of its definition: "USING gist (geom)".
QList<QStringList> indexesOf(const ServerTable& server, const QString& oid) {
    return server.query("SELECT relname::text, CASE WHEN indisunique THEN 'UNIQUE' ELSE '' END AS kind, "
                        "substring(pg_get_indexdef(indexrelid) from ' USING .*') FROM pg_index JOIN pg_class ON oid = "
                        "indexrelid WHERE NOT indisprimary AND indrelid = " +
                        oid);
}

} // namespace

QString takeOverFromEarlier(const ServerTable& earlier, const QString& successor, Log& log) {
    const QString oid = earlier.oid();
    const QString table = earlier.qualified(successor);
    if (!earlier.query("SELECT 1 FROM pg_class WHERE relrowsecurity AND oid = " + oid).isEmpty())
        refuse(tr("%1 would replace a table with row-level security by one without. Drop that table yourself, or "
                  "choose another name.",
                  earlier.title()));
    for (const QString& grant :
         firstColumnOf(earlier.query("SELECT concat('GRANT ', privilege_type, ' ON ', " + sqlText(table) +
                                     "::text, ' TO ', CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text "
                                     "END, CASE WHEN is_grantable "
                                     "THEN ' WITH GRANT OPTION' END) FROM pg_class, aclexplode(relacl) WHERE oid = " +
                                     oid)))
        earlier.query(grant);

    QStringList lost;
    const auto namesIn = [&](const QString& query) { return firstColumnOf(earlier.query(query + oid)); };
    for (const QString& name : namesIn("SELECT tgname::text FROM pg_trigger WHERE NOT tgisinternal AND tgrelid = "))
        lost << tr("the trigger %1", name);
    for (const QString& name :
         namesIn("SELECT conname::text FROM pg_constraint WHERE contype IN ('c', 'f', 'x') AND conrelid = "))
        lost << tr("the constraint %1", name);
    for (const QString& name :
         namesIn("SELECT attname::text FROM pg_attribute WHERE attacl IS NOT NULL AND attrelid = "))
        lost << tr("the grants on the column %1", name);
    QString renaming;
    const QList<QStringList> present = indexesOf(earlier, "to_regclass(" + sqlText(table) + ')');
    int number = 0;
    for (const QStringList& index : indexesOf(earlier, oid)) {
        if (std::ranges::any_of(present, [&](const QStringList& other) { return other.mid(1) == index.mid(1); }))
            continue;
        const QString name = successor + '_' + QString::number(++number);
        if (earlier.failureOf("CREATE " + index[1] + " INDEX " + name + " ON " + table + index[2]).isEmpty())
            renaming += "ALTER INDEX " + earlier.qualified(name) + " RENAME TO " + sqlite::identifier(index[0]) + ';';
        else
            lost << tr("the index %1", index[0]);
    }
    if (!lost.isEmpty())
        log.warn(tr("%1 replaces a table, and lacks %2 that it had.", earlier.title(), listText(lost)));
    return renaming;
}

} // namespace clusterscope
