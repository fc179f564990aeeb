// The C functions by which the Python loader starts and stops the explorer.

#include "ui/explorer/explorer_dock.h"

#include "io/wording/translation.h"

#include <qgisinterface.h>

namespace {

/// QGIS's window owns the dock, and may be destroyed first.
QPointer<clusterscope::ExplorerDock> explorerDock;

} // namespace

extern "C" Q_DECL_EXPORT void clusterscope_stop_explorer() {
    delete explorerDock;
}

/// Adds the explorer to QGIS's window, hidden, and returns it as a QDockWidget.
extern "C" Q_DECL_EXPORT void* clusterscope_start_explorer(void* qgisInterface, const char* catalogue) {
    clusterscope_stop_explorer();
    clusterscope::useCatalogue(QString::fromUtf8(catalogue));
    auto* qgis = static_cast<QgisInterface*>(qgisInterface);
    explorerDock = new clusterscope::ExplorerDock(qgis->mainWindow());
    qgis->addDockWidget(Qt::BottomDockWidgetArea, explorerDock);
    explorerDock->hide();
    QObject::connect(qgis, &QgisInterface::currentLayerChanged, explorerDock, &clusterscope::ExplorerDock::offerLayer);
    return static_cast<QDockWidget*>(explorerDock);
}
