#pragma once

#include "io/layers/source.h"

#include <qgsremappingproxyfeaturesink.h>

#include <span>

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
    /// In lower case, without the dot.
    QString suffix() const;
    bool isShapefile() const { return suffix() == "shp" || suffix() == "dbf"; }
    /// Whether it will be gone when QGIS is closed.
    bool isTemporary() const;
    /// The connection string without its provider; empty if there is none.
    QString uri() const;

    Kind kind = Kind::File;
    /// The path or connection string, as QGIS takes it.
    QString text;
    Storage storage;
    /// The parameter's name and its label.
    QString name;
    QString label;
    QVariantMap createOptions;
    /// Of a raster, if the ending alone does not tell.
    QString format;
    std::optional<QgsRemappingSinkDefinition> remapping;
    /// Set if the result is to be loaded when the run ends.
    QgsProject* project = nullptr;
    QString layerName;
};

/// Refuses a destination that is one of the inputs or another destination, or whose file cannot be written.
void checkDestinations(std::span<const Destination> destinations, std::span<const Storage> inputs);

} // namespace clusterscope
