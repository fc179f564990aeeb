// The plugin's menu, and the C functions by which the Python loader starts and stops it.

#include "processing/shared/algorithm/desktop_link.h"
#include "ui/desktop/dialog_labels.h"
#include "ui/desktop/explorer/explorer_dock.h"
#include "ui/desktop/guide/guide_dock.h"
#include "ui/desktop/result_messages.h"
#include "ui/desktop/sample_project.h"

#include <qgisinterface.h>
#include <qgsapplication.h>
#include <qgsprocessingmodelalgorithm.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>
#include <qgspythonrunner.h>

#include <QDesktopServices>
#include <QMenu>
#include <QTemporaryDir>
#include <QUrl>

#include <utility>

namespace clusterscope {
namespace {

/// QGIS offers its model designer only to Python. It gets a copy with no file, so Save cannot overwrite ours.
void openInDesigner(const QString& id) {
    const QTemporaryDir folder;
    const QString modelFile = folder.filePath("copy.model3");
    if (const auto* model =
            dynamic_cast<const QgsProcessingModelAlgorithm*>(QgsApplication::processingRegistry()->algorithmById(id)))
        model->toFile(modelFile);
    const QString script = "from qgis.core import QgsProcessingModelAlgorithm\n"
                           "from processing.modeler.ModelerDialog import ModelerDialog\n"
                           "_clusterscope_model = QgsProcessingModelAlgorithm()\n"
                           "_clusterscope_model.fromFile(%1)\n"
                           "ModelerDialog.create(_clusterscope_model).show()\n"
                           "del _clusterscope_model\n";
    QgsPythonRunner::run(script.arg(QgsProcessingUtils::stringToPythonLiteral(modelFile)),
                         QObject::tr("The model designer did not open. Enable the Processing plugin."));
}

void addModels(QMenu& menu) {
    const QgsProcessingProvider* provider = QgsApplication::processingRegistry()->providerById("clusterscope");
    if (!provider)
        return;
    for (const QgsProcessingAlgorithm* algorithm : provider->algorithms()) {
        if (const auto* model = dynamic_cast<const QgsProcessingModelAlgorithm*>(algorithm))
            menu.addAction(model->icon(), model->displayName(), &menu, [id = model->id()] { openInDesigner(id); });
    }
}

/// Everything that the plugin adds to QGIS's window. The window owns it, and may be destroyed first.
class Desktop {
public:
    Desktop(QgisInterface& qgis, const QDir& folder)
        : mDock(new ExplorerDock(qgis.mainWindow())), mGuide(new GuideDock(qgis.mainWindow(), qgis.mapCanvas())),
          mMessages(new ResultMessages(qgis)), mLabels(new DialogLabels(qgis.mainWindow())),
          mMenu(qgis.pluginMenu()->addMenu("&ClusterScope")) {
        qgis.addDockWidget(Qt::BottomDockWidgetArea, mDock);
        mDock->hide();
        QObject::connect(&qgis, &QgisInterface::currentLayerChanged, mDock, &ExplorerDock::offerLayer);
        qgis.addDockWidget(Qt::RightDockWidgetArea, mGuide);
        mGuide->hide();
        const auto tellProvider = [](const QgsMapLayer* active) {
            qApp->setProperty(activeLayerProperty, active != nullptr ? active->id() : QString(""));
        };
        QObject::connect(&qgis, &QgisInterface::currentLayerChanged, mLabels, tellProvider);
        tellProvider(qgis.activeLayer());

        mMenu->setObjectName("ClusterScopeMenu");
        mMenu->setIcon(QIcon(folder.filePath("icons/clusterscope.svg")));
        mMenu->addAction(QIcon(folder.filePath("icons/analysecases.svg")), QObject::tr("&Analyse Cases…"), mMenu.data(),
                         [this] { mGuide->open(Holding::Points); });
        mMenu->addAction(QIcon(folder.filePath("icons/rates.svg")), QObject::tr("Analyse &Counts by Area…"),
                         mMenu.data(), [this] { mGuide->open(Holding::Areas); });
        mMenu->addSeparator();
        const QDir sample(folder.filePath("sample"));
        mMenu->addAction(QObject::tr("Open the &Sample"), mMenu.data(), [&qgis, sample] { openSample(qgis, sample); });
        mMenu->addAction(QObject::tr("Show the Sample's &Folder"), mMenu.data(),
                         [sample] { QDesktopServices::openUrl(QUrl::fromLocalFile(sample.path())); });
        mMenu->addSeparator();
        QAction* explorer =
            mMenu->addAction(QIcon(folder.filePath("icons/echelon.svg")), QObject::tr("Result &Explorer"));
        mDock->setToggleVisibilityAction(explorer);
        addModels(*mMenu->addMenu(QObject::tr("Open a &Model in the Designer")));
        mMenu->addSeparator();
        mMenu->addAction(
            QgsApplication::getThemeIcon("mActionHelpContents.svg"), QObject::tr("Ma&nual"), mMenu.data(),
            [folder] { QDesktopServices::openUrl(QUrl::fromLocalFile(folder.filePath("manual/index.html"))); });
    }
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;

    ~Desktop() {
        delete mDock;
        delete mGuide;
        delete mMessages;
        delete mLabels;
        delete mMenu;
    }

private:
    QPointer<ExplorerDock> mDock;
    QPointer<GuideDock> mGuide;
    QPointer<ResultMessages> mMessages;
    QPointer<DialogLabels> mLabels;
    QPointer<QMenu> mMenu;
};

/// Not a smart pointer: widgets must not be destroyed at exit, after the application.
Desktop* desktop = nullptr;

} // namespace
} // namespace clusterscope

extern "C" Q_DECL_EXPORT void clusterscope_stop_gui() {
    delete std::exchange(clusterscope::desktop, nullptr);
}

extern "C" Q_DECL_EXPORT void clusterscope_start_gui(void* qgisInterface, const char* pluginFolderUtf8) {
    clusterscope_stop_gui();
    clusterscope::desktop =
        new clusterscope::Desktop(*static_cast<QgisInterface*>(qgisInterface), QString::fromUtf8(pluginFolderUtf8));
}
