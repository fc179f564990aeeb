"""Opens the sample that comes with the plugin."""

from html import escape
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ..translation import tr


def open_sample(iface: Any, folder: Path, entries: list[dict[str, Any]]) -> None:
    """Adds the sample's layers to the project, styled and read-only, unless they are there already, and zooms there."""
    project = QgsProject.instance()
    was_empty = project.count() == 0
    root, name = project.layerTreeRoot(), tr("ClusterScope sample")
    group = root.findGroup(name)
    if group is None:
        group = root.insertGroup(0, name)
    lowest = None
    for entry in entries:
        file = folder / entry["file"]
        layer = add_layer(file, entry, group)
        if layer is None:
            text = tr("The sample's %1 could not be opened. Install the plugin again.", str(file))
            iface.messageBar().pushWarning("ClusterScope", escape(text))
        elif layer.isSpatial():
            lowest = layer
    if lowest is None:
        return
    if was_empty:
        project.setCrs(lowest.crs())
    canvas = iface.mapCanvas()
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(lowest, lowest.extent().scaled(1.05)))
    canvas.refresh()


def add_layer(file: Path, entry: dict[str, Any], group: Any) -> Any:
    """Returns the layer, or None if its file could not be opened."""
    for node in group.findLayers():
        if node.layer() is not None and Path(node.layer().source()) == file:
            return node.layer()
    layer = (QgsRasterLayer if file.suffix == ".tif" else QgsVectorLayer)(str(file), file.stem)
    if not layer.isValid():
        return None
    if entry["style"]:
        style = QDomDocument()
        style.setContent(entry["style"])
        layer.importNamedStyle(style)
    if isinstance(layer, QgsVectorLayer):
        layer.setReadOnly()
    node = group.addLayer(QgsProject.instance().addMapLayer(layer, False))
    node.setItemVisibilityChecked(entry["visible"])
    node.setExpanded(False)
    return layer
