#include "io/layers/sources/address.h"

#include "io/wording/messages.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace clusterscope {
namespace {

QString withoutQuotes(const QString& text) {
    static const QRegularExpression escaped(R"(\\(['"\\]))");
    return text.startsWith('\'') || text.startsWith('"') ? text.mid(1, text.size() - 2).replace(escaped, "\\1") : text;
}

QString quotedBy(QChar quote, QString text) {
    return quote + text.replace('\\', "\\\\").replace(quote, QString('\\') + quote) + quote;
}

} // namespace

std::optional<TableAddress> TableAddress::of(const QString& text) {
    static const QRegularExpression form("^(ogr|spatialite|postgres|postgis|mssql|oracle|hana):(?://)?(.*)$",
                                         QRegularExpression::DotMatchesEverythingOption);
    const QRegularExpressionMatch parts = form.match(text);
    if (!parts.hasMatch())
        return {};
    return of(parts.captured(1) == "postgis" ? "postgres" : parts.captured(1), parts.captured(2));
}

TableAddress TableAddress::of(const QString& provider, const QString& settings) {
    static const QRegularExpression setting(
        QString(R"(sql\s*=(.*)|table\s*=\s*(?:(%1)\.)?(%1|\S+)(?:\s*\(((?:[^)\\]|\\.)*)\))?|(\w+)\s*=\s*(%1|\S*))")
            .arg(R"("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')"),
        QRegularExpression::DotMatchesEverythingOption);
    TableAddress address{provider};
    for (auto matches = setting.globalMatch(settings); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        if (!match.captured(5).isEmpty()) {
            address.settings[match.captured(5)] = withoutQuotes(match.captured(6));
        } else if (!match.captured(3).isEmpty()) {
            address.schema = withoutQuotes(match.captured(2));
            address.table = withoutQuotes(match.captured(3));
            address.geometryColumn = match.captured(4);
        } else {
            address.filter = match.captured(1).trimmed();
        }
    }
    return address;
}

QString TableAddress::dataset() const {
    if (!isOnServer())
        return settings.value("dbname");
    QString connection = "PG:";
    for (const QString key : {"service", "dbname", "host", "port", "user", "password", "sslmode", "sslcert", "sslkey",
                              "sslrootcert", "connect_timeout"})
        if (const QString value = settings.value(key, key == "user" ? settings.value("username") : QString());
            !value.isEmpty())
            connection += key + '=' + quotedBy('\'', value) + ' ';
    return connection;
}

QString TableAddress::text() const {
    static const QRegularExpression plain("^[\\w.]+$");
    QString text = provider + "://";
    for (auto setting = settings.begin(); setting != settings.end(); ++setting)
        text += setting.key() + '=' + (setting->contains(plain) ? *setting : quotedBy('\'', *setting)) + ' ';
    text += "table=" + (schema.isEmpty() ? QString() : quotedBy('"', schema) + '.') + quotedBy('"', table);
    return text + (geometryColumn.isEmpty() ? QString() : " (" + geometryColumn + ')');
}

LayerAddress LayerAddress::of(const QString& text) {
    if (const std::optional<TableAddress> table = TableAddress::of(text); table && !table->table.isEmpty()) {
        if (table->isQuery())
            return {table->dataset(),
                    {},
                    0,
                    "SELECT * FROM " + table->table + " AS query" +
                        (table->filter.isEmpty() ? QString() : " WHERE " + table->filter)};
        const QString column =
            table->isOnServer() && !table->geometryColumn.isEmpty() ? '(' + table->geometryColumn + ')' : QString();
        return {table->dataset(), (table->schema.isEmpty() ? QString() : table->schema + '.') + table->table + column,
                0, table->filter};
    }
    if (QFileInfo::exists(text))
        return {text};
    // A filter may have a bar in it, so it comes last.
    QStringList options = text.section("|subset=", 0, 0).split('|');
    LayerAddress address{options.takeFirst(), {}, 0, text.section("|subset=", 1)};
    for (const QString& option : options) {
        if (option.startsWith("layername="))
            address.layerName = option.section('=', 1);
        else if (option.startsWith("layerid="))
            address.layerIndex = option.section('=', 1).toInt();
        else
            refuse(tr("%1 has the option %2. Only layername, layerid and subset can be given.",
                      inQuotes(QFileInfo(address.dataset).fileName()), inQuotes(option)));
    }
    return address;
}

QString LayerAddress::name() const {
    return layerName.isEmpty() ? QFileInfo(withoutPasswords(dataset)).baseName() : layerName.section('(', 0, 0);
}

} // namespace clusterscope
