"""Mends two things in Processing's own dialogs for our algorithms."""

from typing import Any, Iterator

from qgis import gui
from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtWidgets import QApplication, QLabel
from qgis.utils import iface

from .schema import processing_id, traits_of

# From QGIS 4.2 an algorithm's dialog is a widget within a window.
DIALOG = getattr(gui, "QgsProcessingAlgorithmWidgetBase", None) or gui.QgsProcessingAlgorithmDialogBase


def open_dialogs() -> Iterator[Any]:
    for window in QApplication.topLevelWidgets():
        for dialog in [window] if isinstance(window, DIALOG) else window.findChildren(DIALOG):
            algorithm = dialog.algorithm() if dialog.isVisible() else None
            if algorithm is not None and algorithm.id().startswith(processing_id("")):
                yield dialog


class Dialogs(QObject):  # type: ignore[misc]
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.relabelling = QTimer(self, singleShot=True, timeout=self.relabel)
        QgsApplication.taskManager().taskAdded.connect(self.keep_alive)

    def keep_alive(self) -> None:
        """Lets a dialog be closed in mid-run, by handing it back to QGIS, which deletes it when its run has ended.

        The Toolbox shows a dialog with exec(), by which PyQt takes it over. Once it is closed, Python's next collection
        of garbage would destroy it, with the context and feedback that its task is still using, and QGIS would crash.
        """
        for dialog in open_dialogs():
            sip.transferto(dialog, iface)

    def relabel_soon(self) -> None:
        """Call this when an instance of an algorithm is made, as a dialog for it may be about to open."""
        self.relabelling.start()

    def relabel(self) -> None:
        """A parameter that is needed unless another is given says so, in place of "optional"."""
        for dialog in open_dialogs():
            for parameter in dialog.algorithm().parameterDefinitions():
                if unless := traits_of(parameter).get("unless"):
                    for label in dialog.findChildren(QLabel):
                        if label.text().startswith(f"{parameter.description()} ["):
                            label.setText(f"{parameter.description()} [{unless}]")
