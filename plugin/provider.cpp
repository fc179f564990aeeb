#include "plugin/provider.h"

#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/algorithm/algorithms.h"
#include "processing/shared/algorithm/plugin_folder.h"

#include <qgsapplication.h>
#include <qgsmessagelog.h>
#include <qgsprocessingmodelalgorithm.h>
#include <qgsprocessingregistry.h>

#include <QDir>
#include <QSettings>

namespace clusterscope {

namespace {

/// A model whose id is its file's name, whatever its title.
class ShippedModel final : public QgsProcessingModelAlgorithm {
public:
    explicit ShippedModel(const QFileInfo& file) : mId(file.completeBaseName()) { setSourceFilePath(file.filePath()); }

    QString name() const override { return mId; }
    QString groupId() const override { return "models"; }
    QString group() const override { return clusterscope::tr("Complete analyses"); }

private:
    QgsProcessingAlgorithm* createInstance() const override {
        auto* copy = new ShippedModel(QFileInfo(sourceFilePath()));
        copy->loadVariant(toVariant());
        copy->setProvider(provider());
        return copy;
    }

    QString mId;
};

} // namespace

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
    for (const auto make : {
             criticalScaleAlgorithm,  kdeAlgorithm,           dbscanAlgorithm,
             quadratAlgorithm,        centrographyAlgorithm,  nearestNeighbourAlgorithm,
             ripleyAlgorithm,         basicSectionsAlgorithm, linearLAlgorithm,
             simulatePointsAlgorithm, ratesAlgorithm,         neighboursAlgorithm,
             echelonAlgorithm,        echelonRasterAlgorithm, echelonSeriesAlgorithm,
             echelonScanAlgorithm,    circularScanAlgorithm,  flexibleScanAlgorithm,
             spaceTimeScanAlgorithm,  importCasesAlgorithm,   importEcheScanAlgorithm,
             importSaTScanAlgorithm,
         })
        add(make());

    // A model looks its steps up in the registry, so the models wait for the second loading, in install().
    if (QgsApplication::processingRegistry()->providerById(id()) != this)
        return;
    for (const QFileInfo& file : QDir(pluginFile("models")).entryInfoList({"*.model3"})) {
        auto model = std::make_unique<ShippedModel>(file);
        if (model->fromFile(file.filePath()))
            add(std::move(model));
        else
            QgsMessageLog::logMessage("The model " + file.filePath() + " could not be read.", name());
    }
}

} // namespace clusterscope
