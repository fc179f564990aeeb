#pragma once

#include "processing/engine/catalogue.h"

namespace clusterscope {

/// All that a provider and the desktop need to offer the algorithms and the models: see docs/engine.md. The icons, the
/// manual and the sample are in `folder`.
QVariantMap describeEngine(const QString& folder);

/// A parameter in the form of QGIS's toVariantMap(), with what the desktop needs in its metadata.
QVariantMap describeParameter(const Parameter& parameter, const ParameterSchema& schema);

/// A shipped model in the form of QGIS's toVariant(). `helpUrl` is that of its page in the manual.
QVariantMap describeModel(const Tool& model, const QString& helpUrl);

} // namespace clusterscope
