#include "plugin/provider/provider.h"

#include "plugin/provider/provided_algorithm.h"
#include "plugin/provider/shipped_model.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

namespace clusterscope {

bool Provider::install(const QString& folder) {
    auto* provider = new Provider(folder, Session().answer({{"ask", "describe"}, {"folder", folder}}));
    if (!QgsApplication::processingRegistry()->addProvider(provider))
        return false;
    provider->refreshAlgorithms();
    return true;
}

void Provider::add(std::unique_ptr<QgsProcessingAlgorithm> algorithm) {
    // Open dialogs and running tasks hold copies of an algorithm, which point to its provider. Disabling the plugin
    // deletes this one, so they are given a twin that is never registered and never deleted.
    static auto* const lasting = new Provider(mFolder, mDescription);
    if (addAlgorithm(algorithm.get()))
        algorithm.release()->setProvider(lasting);
}

void Provider::loadAlgorithms() {
    // A model looks its steps up in the registry, so all wait for the second loading, in install().
    if (QgsApplication::processingRegistry()->providerById(id()) != this)
        return;
    for (const QVariant& algorithm : mDescription["algorithms"].toList())
        add(std::make_unique<ProvidedAlgorithm>(algorithm.toMap()));
    for (const QVariant& model : mDescription["models"].toList())
        add(std::make_unique<ShippedModel>(model.toMap()));
}

} // namespace clusterscope
