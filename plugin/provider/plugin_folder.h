#pragma once

#include <QString>

namespace clusterscope {

/// The loader says where the plugin is installed, before anything else is called.
void setPluginFolder(const QString& folder);

/// The full path of an icon or sample file, such as "sample/cases.gpkg".
QString pluginFile(const QString& relativePath);

} // namespace clusterscope
