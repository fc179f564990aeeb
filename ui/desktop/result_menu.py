"""The entries in the context menu of a result's group, which reopen its report and its settings."""

from html import escape
from typing import Any

from qgis.core import QgsApplication, QgsLayerTree
from qgis.PyQt.QtCore import QEvent, QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ..translation import tr
from .panel import Panel
from .run_record import RUN, RunRecord
from .schema import processing_id


def open_report(iface: Any, record: RunRecord) -> None:
    if (file := record.report_file()) is not None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(file)))
    else:
        text = tr("The report is no longer at %1. Run the analysis again to make a new one.", record.report)
        iface.messageBar().pushWarning("ClusterScope", escape(text))


class ResultMenu(QObject):  # type: ignore[misc]
    def __init__(self, iface: Any, panel: Panel) -> None:
        super().__init__(iface.mainWindow())
        self.iface, self.panel = iface, panel
        self.view = iface.layerTreeView()
        if hasattr(self.view, "contextMenuAboutToShow"):
            self.view.contextMenuAboutToShow.connect(self.add_entries)
        else:
            self.view.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        """Before version 3.32 QGIS lets no plugin add to the menu of a group, so this shows the menu in its place."""
        if event.type() != QEvent.Type.ContextMenu or not self.view.indexAt(event.pos()).isValid():
            return False
        if self.current_result() is None:
            return False
        menu = self.view.menuProvider().createContextMenu()
        self.add_entries(menu)
        menu.exec(event.globalPos())
        menu.deleteLater()
        return True

    def current_result(self) -> Any:
        """None unless the current row of the Layers panel is a group of results."""
        node = self.view.currentNode()
        return node if node is not None and QgsLayerTree.isGroup(node) and node.customProperty(RUN) else None

    def add_entries(self, menu: Any) -> None:
        if (group := self.current_result()) is None:
            return
        record = RunRecord.of(group)
        algorithm = QgsApplication.processingRegistry().algorithmById(processing_id(record.algorithm))
        first = menu.actions()[0]
        report = menu.addAction(QgsApplication.getThemeIcon("mIconHtml.svg"), tr("Open the Report"))
        report.setEnabled(bool(record.report))
        report.triggered.connect(lambda: open_report(self.iface, record))
        settings = menu.addAction(QgsApplication.getThemeIcon("processingAlgorithm.svg"), tr("Reopen the Settings"))
        settings.setEnabled(algorithm is not None)
        settings.triggered.connect(lambda: self.open_settings(record))
        menu.insertActions(first, [report, settings])
        menu.insertSeparator(first)

    def open_settings(self, record: RunRecord) -> None:
        """Models and the algorithms that answer no question are not in the panel, and open in their own dialog."""
        if not self.panel.reopen(record):
            from processing import execAlgorithmDialog

            execAlgorithmDialog(processing_id(record.algorithm), record.settings)
