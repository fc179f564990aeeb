#pragma once

#include <QDir>

class QgisInterface;

namespace clusterscope {

/// Adds the sample's layers to the project, styled and read-only, unless they are there already, and zooms to them.
void openSample(QgisInterface& qgis, const QDir& folder);

} // namespace clusterscope
