#pragma once

#include "ui/desktop/guide/editors.h"

namespace clusterscope {

/// A list of the project's layers that suit a parameter, and a button for a file. Its value is a layer's id, or the
/// path of a table.
Editor* newLayerEditor(const QgsProcessingParameterDefinition& parameter);

} // namespace clusterscope
