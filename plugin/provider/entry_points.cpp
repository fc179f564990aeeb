// The C functions that the Python loader calls. Texts are UTF-8.

#include "io/wording/translation.h"
#include "plugin/provider/provider.h"
#include "processing/engine/session.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <QJsonDocument>

extern "C" Q_DECL_EXPORT bool clusterscope_add_provider(const char* pluginFolder, const char* catalogue) {
    clusterscope::useCatalogue(QString::fromUtf8(catalogue));
    return clusterscope::Provider::install(QString::fromUtf8(pluginFolder));
}

extern "C" Q_DECL_EXPORT void clusterscope_remove_provider() {
    QgsApplication::processingRegistry()->removeProvider(clusterscope::Provider::ownId);
}

/// The engine's answer to a request, both as JSON. It lasts until the thread asks again.
extern "C" Q_DECL_EXPORT const char* clusterscope_ask(const char* request) {
    thread_local QByteArray answer;
    answer =
        QJsonDocument::fromVariant(clusterscope::Session().answer(QJsonDocument::fromJson(request).toVariant().toMap()))
            .toJson();
    return answer.constData();
}
