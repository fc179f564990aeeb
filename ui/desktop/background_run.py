"""Runs an algorithm as one of QGIS's tasks, and loads what it made."""

from typing import Any, Optional

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal

from ..translation import tr
from . import reports
from .schema import Values, traits_of


class BackgroundRun(QgsProcessingFeedback):  # type: ignore[misc]
    """A run and its feedback. It lives as long as its task, so whatever started it may go at any time."""

    # Says how long a long run will take.
    forecast = pyqtSignal(str)
    # Gives this run, whose `error` is empty if it succeeded.
    ended = pyqtSignal(object)

    def __init__(self, algorithm: Any, check_only: bool = False) -> None:
        """With `check_only` the run reads its input, stops before the method, and gives a data check as its results."""
        super().__init__()
        self.algorithm = algorithm
        self.error = ""
        self.results: Values = {}
        self.task: Optional[QgsProcessingAlgRunnerTask] = None
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.setProperty("clusterscope/checkOnly", check_only)

    def setProgressText(self, text: str) -> None:
        self.forecast.emit(text)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.error = error

    def start(self, values: Values) -> None:
        task = QgsProcessingAlgRunnerTask(self.algorithm, values, self.context, self)
        if self.error:
            self.finish(False, {})
            return
        self.task = task
        # The task needs this feedback and its context to the end, even if the plugin is unloaded before then.
        # Python does not collect an object that owns itself.
        sip.transferto(self, self)
        task.destroyed.connect(self.deleteLater)
        task.executed.connect(self.finish)
        QgsApplication.taskManager().addTask(task)

    def stop(self) -> None:
        if self.task is not None:
            self.task.cancel()

    def finish(self, succeeded: bool, results: Values) -> None:
        self.task, self.results = None, results
        self.error = "" if succeeded else self.error or tr("Cancelled. Nothing was written.")
        self.ended.emit(self)

    def load_results(self) -> list[Any]:
        """Adds the layers to the project and the report to the Results Viewer, and returns the layers."""
        layers = []
        for source, details in self.context.layersToLoadOnCompletion().items():
            layer = QgsProcessingUtils.mapLayerFromString(source, self.context, True, details.layerTypeHint)
            if layer is not None:
                layer.setName(details.name)
                layers.append(QgsProject.instance().addMapLayer(self.context.takeResultLayer(layer.id())))
                details.postProcessor().postProcessLayer(layer, self.context, self)
        for output in self.algorithm.destinationParameterDefinitions():
            if traits_of(output).get("isReport") and self.results.get(output.name()):
                reports.add_to_viewer(self.results[output.name()], self.algorithm.icon())
        return layers
