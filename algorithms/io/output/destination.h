#pragma once

#include "io/layers/source.h"

#include <qgsremappingproxyfeaturesink.h>

namespace clusterscope {

/// Where the user has asked for one result to go.
struct Destination {
    enum class Kind {
        File,
        Memory,
        /// In a GeoPackage, SpatiaLite or other file whose other layers must stay.
        LayerInFile,
        /// On a server.
        Table,
        /// Rows added to a layer that exists.
        Appended,
        /// Files of the algorithm's naming, beside whatever is there.
        Folder,
    };

    /// Nothing if the result is not wanted.
    static std::optional<Destination> of(const QgsProcessingDestinationParameter& parameter, const QVariant& value,
                                         QgsProcessingContext& context);

    /// The start of a message: The output “Clusters” (/data/clusters.gpkg).
    QString title() const;
    /// The ending that names the format, in lower case and without the dot: "shp" for "cases.shp.zip" too.
    QString suffix() const;
    /// Whether it is a layer that is written and then packed, as "cases.shp.zip" and "cases.csv.gz" are.
    bool isArchive() const;
    bool isShapefile() const { return suffix() == "shp" || suffix() == "dbf"; }
    /// Whether it will be gone when QGIS is closed.
    bool isTemporary() const;
    /// The connection string without its provider; empty if there is none.
    QString uri() const;

    /// What the parameter takes. Other is a report, a chart or a folder.
    enum class Content { Layer, Raster, Other };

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
    QVariantMap createOptions;
    /// Of a raster, if the ending alone does not tell.
    QString format;
    std::optional<QgsRemappingSinkDefinition> remapping;
    /// Set if the result is to be loaded when the run ends.
    QgsProject* project = nullptr;
    QString layerName;
};

} // namespace clusterscope
