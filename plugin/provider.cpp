#include "plugin/provider.h"

#include "processing/common/algorithm.h"
#include "processing/common/algorithms.h"
#include "processing/common/plugin_folder.h"

#include <qgsapplication.h>
#include <qgsmessagelog.h>
#include <qgsprocessingmodelalgorithm.h>
#include <qgsprocessingregistry.h>

#include <QDir>
#include <QSettings>

namespace clusterscope {

[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> criticalScaleAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> kdeAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> dbscanAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> quadratAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> centrographyAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> nearestNeighbourAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> ripleyAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> basicSectionsAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> linearLAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> simulatePointsAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> ratesAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> neighboursAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> echelonAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> echelonRasterAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> echelonSeriesAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> echelonScanAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> circularScanAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> flexibleScanAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> spaceTimeScanAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> importCasesAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> importEcheScanAlgorithm();
[[gnu::weak, gnu::visibility("default")]] std::unique_ptr<Algorithm> importSaTScanAlgorithm();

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
        if (make)
            addAlgorithm(make().release());

    // A model looks its steps up in the registry, so the models wait for the second loading, in install().
    if (QgsApplication::processingRegistry()->providerById(id()) != this)
        return;
    for (const QFileInfo& file : QDir(pluginFile("models")).entryInfoList({"*.model3"})) {
        auto model = std::make_unique<ShippedModel>(file);
        if (model->fromFile(file.filePath()))
            addAlgorithm(model.release());
        else
            QgsMessageLog::logMessage("The model " + file.filePath() + " could not be read.", name());
    }
}

} // namespace clusterscope
