#include "plugin/provider/plugin_folder.h"

#include <QDir>

namespace clusterscope {
namespace {

QString& installedFolder() {
    static QString folder;
    return folder;
}

} // namespace

void setPluginFolder(const QString& folder) {
    installedFolder() = folder;
}

QString pluginFile(const QString& relativePath) {
    return QDir(installedFolder()).filePath(relativePath);
}

} // namespace clusterscope
