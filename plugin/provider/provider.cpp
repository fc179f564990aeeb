#include "plugin/provider/provider.h"

#include "plugin/provider/plugin_folder.h"
#include "plugin/provider/shipped_model.h"
#include "processing/shared/algorithm/algorithm.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <QSettings>

namespace clusterscope {

bool Provider::install(const QString& folder) {
    setPluginFolder(folder);
    auto* provider = new Provider;
    if (!QgsApplication::processingRegistry()->addProvider(provider))
        return false;
    provider->refreshAlgorithms();
    return true;
}

QString Provider::versionInfo() const {
    return QSettings(pluginFile("metadata.txt"), QSettings::IniFormat).value("version").toString();
}

QIcon Provider::icon() const {
    return QIcon(svgIconPath());
}

QString Provider::svgIconPath() const {
    return pluginFile("icons/clusterscope.svg");
}

void Provider::add(std::unique_ptr<QgsProcessingAlgorithm> algorithm) {
    // Open dialogs and running tasks hold copies of an algorithm, which point to its provider. Disabling the plugin
    // deletes this one, so they are given a twin that is never registered and never deleted.
    static auto* const lasting = new Provider;
    if (addAlgorithm(algorithm.get()))
        algorithm.release()->setProvider(lasting);
}

void Provider::loadAlgorithms() {
    for (const AlgorithmMaker make : registeredAlgorithms())
        add(make());

    // A model looks its steps up in the registry, so the models wait for the second loading, in install().
    if (QgsApplication::processingRegistry()->providerById(id()) != this)
        return;
    for (const ModelRecipe& recipe : modelRecipes())
        add(std::make_unique<ShippedModel>(recipe));
}

} // namespace clusterscope
