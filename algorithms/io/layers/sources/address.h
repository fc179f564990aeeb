#pragma once

#include <QMap>
#include <QString>

#include <optional>

/// How QGIS writes where a layer is. The command takes the same texts.
namespace clusterscope {

/// A table in a database: postgres://dbname='study' host=server key='id' table="public"."cases" (geom) sql=year > 2020.
struct TableAddress {
    /// Nothing unless the text begins with ogr, spatialite or the provider of a database server.
    static std::optional<TableAddress> of(const QString& text);
    static TableAddress of(const QString& provider, const QString& settings);

    bool isOnServer() const { return provider != "ogr" && provider != "spatialite"; }
    bool isPostgres() const { return provider == "postgres"; }
    /// Whether a statement in brackets stands for the table.
    bool isQuery() const { return table.startsWith('('); }
    /// The file, or what GDAL opens to reach a PostgreSQL server.
    QString dataset() const;
    /// Writes the address in the form that of() reads.
    QString text() const;

    QString provider;
    /// The connection's settings, such as dbname, host, user and key.
    QMap<QString, QString> settings;
    QString schema;
    QString table;
    QString geometryColumn;
    QString filter;
};

/// What GDAL opens, and the layer in it: "study.gpkg|layername=cases|subset=year > 2020", or a TableAddress.
struct LayerAddress {
    /// Refuses an option that it does not know, which might choose other rows.
    static LayerAddress of(const QString& text);

    /// What messages call it for want of a name.
    QString name() const;

    QString dataset;
    /// If it is empty, the layer is that at `layerIndex`.
    QString layerName;
    int layerIndex = 0;
    /// A condition in SQL, or a whole SELECT statement.
    QString filter;
};

} // namespace clusterscope
