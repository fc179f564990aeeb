#pragma once

#include "processing/shared/algorithm/parameter_schema.h"

/// Commands for a shell that run an algorithm. They have no passwords, and leave out values that are the default.
namespace clusterscope {

/// "clusterscope rates --INPUT=districts.shp ...". Each value is a text, a number, a truth or a list of those.
QString ownCommand(const QString& id, const ParameterSchema& schema, const QVariantMap& values);

/// "qgis_process run clusterscope:rates -- INPUT=districts.shp ...", which also runs the models.
QString processingCommand(const QString& program, const QString& id, const ParameterSchema& schema,
                          const QVariantMap& values);

} // namespace clusterscope
