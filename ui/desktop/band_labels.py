"""The line above a raster's legend, which QGIS would make "Band 1: points per km² (Gray)"."""

from typing import Any

from qgis.core import QgsMapLayerLegendUtils, QgsProject

# The node of a result has this property, so that its label follows the band that is shown.
LABELLED = "clusterscope/labelsBand"


def label_band(node: Any) -> None:
    """Leaves only the band's own description. Other renderers than ours have no such line, and get no label."""
    layer = node.layer()
    renderer = layer.renderer()
    has_line = renderer is not None and renderer.type() in ("singlebandpseudocolor", "paletted")
    label = layer.bandName(renderer.usesBands()[0]).partition(": ")[2] if has_line else ""
    node.setCustomProperty(LABELLED, True)
    if label:
        QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 0, label)
    else:
        node.removeCustomProperty("legend/label-0")


def keep_band_label(layer: Any) -> None:
    """Call it when the layer's renderer has changed."""
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    if node is not None and node.customProperty(LABELLED):
        label_band(node)
        layer.legendChanged.emit()
