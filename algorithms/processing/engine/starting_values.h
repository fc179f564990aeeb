#pragma once

#include <QVariantMap>

namespace clusterscope {

/// Left to itself, a dialog starts on whichever layer is active and on that layer's first field. This gives, for each
/// algorithm and model, the `layers` of the project and their fields that suit what it needs; a field that none suits
/// starts empty. docs/engine.md says how a layer is described.
QVariantMap startingValues(const QVariantList& layers);

} // namespace clusterscope
