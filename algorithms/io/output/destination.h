#pragma once

#include "io/layers/sources/storage.h"

#include <QVariantMap>

namespace clusterscope {

/// Where the user has asked for one result to go.
struct Destination {
    enum class Kind {
        File,
        /// In a GeoPackage, SpatiaLite or other file whose other layers must stay.
        LayerInFile,
        /// A table on a PostgreSQL server.
        Table,
        /// What only QGIS can write: a layer in its memory, rows added to a layer that exists, or a table on another
        /// server. The provider copies it from a staged GeoPackage.
        Copied,
        /// Files of the algorithm's naming, beside whatever is there.
        Folder,
    };

    /// What the parameter takes. Other is a report or a chart.
    enum class Content { Layer, Raster, Folder, Other };

    /// The parameter that asks for it.
    struct Output {
        QString algorithm;
        QString name;
        QString label;
        Content content;
        /// A path without an ending gets this one.
        QString usualSuffix;
    };
    /// The value is a text, or a map in which a provider says more: docs/engine.md lists its keys.
    static Destination of(const Output& output, const QVariant& value);

    /// The start of a message: The output “Clusters” (/data/clusters.gpkg).
    QString title() const;
    /// The ending that names the format, in lower case and without the dot: "shp" for "cases.shp.zip" too.
    QString suffix() const;
    /// Whether it is a layer that is written and then packed, as "cases.shp.zip" and "cases.csv.gz" are.
    bool isArchive() const;
    bool isShapefile() const { return suffix() == "shp" || suffix() == "dbf"; }

    Kind kind = Kind::File;
    Content content = Content::Other;
    /// The path or connection string, as QGIS takes it.
    QString text;
    Storage storage;
    /// The parameter's name and its label.
    QString name;
    QString label;
    /// The comment on a table that it has written on a server, by which a later run knows its own result.
    QString signature;
    /// It is set only for a table in a database.
    std::optional<TableAddress> table;
    QVariantMap details;
};

} // namespace clusterscope
