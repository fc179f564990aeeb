"""Lets the dialog of one of our algorithms be closed in mid-run.

The Toolbox shows a dialog with exec(), by which PyQt takes it over. Once it is closed, Python's next collection of
garbage destroys it, with the context and feedback that its task is still using, and QGIS crashes.
"""

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication
from qgis.utils import iface


def keep_open_dialogs() -> None:
    """Hands them back to QGIS, which deletes a dialog when it is closed and its run has ended."""
    for window in QApplication.topLevelWidgets():
        if window.inherits("QgsProcessingAlgorithmDialogBase") and window.isVisible():
            algorithm = window.algorithm()
            if algorithm is not None and algorithm.id().startswith("clusterscope:"):
                sip.transferto(window, iface)


def start_keeping() -> None:
    QgsApplication.taskManager().taskAdded.connect(keep_open_dialogs)


def stop_keeping() -> None:
    QgsApplication.taskManager().taskAdded.disconnect(keep_open_dialogs)
