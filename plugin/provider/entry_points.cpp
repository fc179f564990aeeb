// The C functions that the Python loader calls.

#include "plugin/provider/provider.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

extern "C" Q_DECL_EXPORT bool clusterscope_add_provider(const char* pluginFolder) {
    return clusterscope::Provider::install(QString::fromUtf8(pluginFolder));
}

extern "C" Q_DECL_EXPORT void clusterscope_remove_provider() {
    QgsApplication::processingRegistry()->removeProvider(clusterscope::Provider().id());
}
