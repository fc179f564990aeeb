"""The engine's algorithms and the shipped models, as Processing knows them."""

import json
from typing import Any

from qgis.core import (QgsApplication, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingModelAlgorithm, QgsProcessingOutputNumber, QgsProcessingOutputString,
                       QgsProcessingParameters)
from qgis.PyQt.QtCore import QObject, Qt, QThread
from qgis.PyQt.QtGui import QIcon

from . import delivery
from .command import Command
from .handover import Handover

Values = dict[str, Any]


def start_on_the_project(algorithm: QgsProcessingAlgorithm) -> None:
    """Has the desktop, if there is one and this is its thread, start the parameters on what suits them."""
    application = QgsApplication.instance()
    if QThread.currentThread() != application.thread():
        return
    desktop = application.findChild(QObject, "ClusterScopeDesktop", Qt.FindChildOption.FindDirectChildrenOnly)
    if desktop is not None:
        desktop.setProperty("asks", algorithm.name())
        for name, value in json.loads(desktop.property("answer")).items():
            algorithm.parameterDefinition(name).setGuiDefaultValueOverride(value)


class ProvidedAlgorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    def __init__(self, command: Command, description: Values) -> None:
        super().__init__()
        self.command = command
        self.description = description

    def createInstance(self) -> "ProvidedAlgorithm":
        return ProvidedAlgorithm(self.command, self.description)

    def name(self) -> Any:
        return self.description["id"]

    def displayName(self) -> Any:
        return self.description["name"]

    def group(self) -> Any:
        return self.description["group"]

    def groupId(self) -> Any:
        return self.description["groupId"]

    def tags(self) -> Any:
        return self.description["tags"]

    def shortDescription(self) -> Any:
        return self.description["shortDescription"]

    def shortHelpString(self) -> Any:
        return self.description["help"]

    def helpUrl(self) -> Any:
        return self.description["helpUrl"]

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> Any:
        return self.description["icon"]

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.description["parameters"]:
            self.addParameter(QgsProcessingParameters.parameterFromVariantMap(parameter))
        for output in self.description["outputs"]:
            kind = QgsProcessingOutputNumber if output["isNumber"] else QgsProcessingOutputString
            self.addOutput(kind(output["name"], output["description"]))
        start_on_the_project(self)

    def checkParameterValues(self, values: Values, context: QgsProcessingContext) -> tuple[bool, str]:
        """The engine checks them as the run begins, which spares starting it twice."""
        return True, ""

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: Any) -> bool:
        self.handover = Handover(self, values, context)
        return True

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: Any) -> Values:
        handover = self.__dict__.pop("handover")
        return delivery.run(self.command, handover, context, feedback or QgsProcessingFeedback())


class ShippedModel(QgsProcessingModelAlgorithm):  # type: ignore[misc]
    """An ordinary QGIS model. Its steps must be in the registry."""

    def __init__(self, command: Command, description: Values) -> None:
        super().__init__()
        self.command = command
        self.description = description
        self.loadVariant(description["model"])

    def createInstance(self) -> "ShippedModel":
        copy = ShippedModel(self.command, self.description)
        copy.setProvider(self.provider())
        start_on_the_project(copy)
        return copy

    def name(self) -> Any:
        return self.description["id"]

    def groupId(self) -> str:
        return "models"

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: Any) -> Values:
        """Checks all outputs before the first step, and puts none in place before the last has succeeded."""
        with delivery.of_model(self.command, Handover(self, values, context), context,
                               feedback or QgsProcessingFeedback()):
            return dict(super().processAlgorithm(values, context, feedback))
