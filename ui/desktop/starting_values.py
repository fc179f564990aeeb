"""Tells the providers which of the project's layers and fields a dialog should start on. The engine chooses them."""

import json
from typing import Any

from qgis.core import QgsApplication, QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QEvent, QMetaType, QObject, pyqtSignal

from .run_record import ANSWER, is_set
from .schema import Ask, Values

GEOMETRIES = {
    QgsWkbTypes.GeometryType.PointGeometry: "point",
    QgsWkbTypes.GeometryType.LineGeometry: "line",
    QgsWkbTypes.GeometryType.PolygonGeometry: "polygon",
}


class StartingValues(QObject):  # type: ignore[misc]
    """A provider finds this by its name, sets its property "asks" to an algorithm's id, and reads "answer"."""

    asked = pyqtSignal()

    def __init__(self, iface: Any, ask: Ask) -> None:
        super().__init__(QgsApplication.instance())
        self.iface, self.ask = iface, ask
        self.layers: list[dict[str, Any]] = []
        self.by_algorithm: dict[str, Values] = {}
        self.setObjectName("ClusterScopeDesktop")

    def event(self, event: Any) -> bool:
        if event.type() == QEvent.Type.DynamicPropertyChange and (algorithm := self.property("asks")):
            # Qt sends no event for a property that is set to the value that it has.
            self.setProperty("asks", "")
            self.setProperty("answer", json.dumps(self.values_for(algorithm)))
            self.asked.emit()
        return bool(super().event(event))

    def values_for(self, algorithm: str) -> Values:
        layers = [
            describe(layer, layer is self.iface.activeLayer())
            for layer in (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
            if isinstance(layer, QgsVectorLayer) and layer.isValid()
        ]
        if layers != self.layers:
            self.by_algorithm = self.ask({"ask": "startingValues", "layers": layers}) if layers else {}
            self.layers = layers
        return self.by_algorithm.get(algorithm, {})


def describe(layer: QgsVectorLayer, is_active: bool) -> dict[str, Any]:
    geometry = GEOMETRIES.get(layer.geometryType(), "none")
    # Counting can be slow in a database. It serves to tell a study area from a map of areas, and sites from cases.
    is_counted = geometry == "polygon" or (geometry == "point" and layer.providerType() in ("ogr", "memory"))
    return {
        "id": layer.id(),
        "name": layer.name(),
        "geometry": geometry,
        "featureCount": layer.featureCount() if is_counted else -1,
        "isActive": is_active,
        "isAnswer": is_set(layer, ANSWER),
        "fields": [{"name": field.name(), "kind": kind_of(field)} for field in layer.fields()],
    }


def kind_of(field: Any) -> str:
    return "number" if field.isNumeric() else "text" if field.type() == QMetaType.Type.QString else "other"
