#pragma once

#include "io/layers/source.h"

#include <qgsremappingproxyfeaturesink.h>

namespace clusterscope {

/// Where the user has asked for one result to go.
struct Destination {
    enum class Kind { File, Memory, Database };

    /// Nothing if the result is not wanted.
    static std::optional<Destination> of(const QgsProcessingDestinationParameter& parameter, const QVariant& value,
                                         QgsProcessingContext& context);

    /// The start of a message: The output “Clusters” (/data/clusters.gpkg).
    QString title() const;
    /// In lower case, without the dot.
    QString suffix() const;
    bool isShapefile() const { return suffix() == "shp" || suffix() == "dbf"; }
    /// Whether writing here would replace what is stored there.
    bool overwrites(const Source::Storage& other) const;

    /// A layer added to an existing file counts as a database: the rest of that file must stay.
    Kind kind = Kind::File;
    /// The path or connection string, as QGIS takes it.
    QString text;
    Source::Storage storage;
    /// The parameter's name and its label.
    QString name;
    QString label;
    QVariantMap createOptions;
    std::optional<QgsRemappingSinkDefinition> remapping;
    /// Set if the result is to be loaded when the run ends.
    QgsProject* project = nullptr;
    QString layerName;
};

} // namespace clusterscope
