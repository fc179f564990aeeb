"""How results stand in the Layers panel: a group for each run, with nothing buried and earlier answers unticked."""

import json
from enum import IntEnum
from typing import Any, Iterator

from qgis.core import QgsProject, QgsRasterLayer, QgsRenderContext, QgsSimpleFillSymbolLayer, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal

from ..translation import tr
from .band_labels import keep_band_label, label_band
from .run_record import ANSWER, BATCH, RUN, RunRecord, is_set, texts_in

# A provider sets this property of a result last, to the record of its run as JSON.
RECORD = "clusterscope/record"
# A group has the ids of the inputs that were unticked for it, which the next answer ticks again.
UNTICKED = "clusterscope/unticked"


class Stacking(IntEnum):
    """The order of a run's layers from the top, as the engine numbers it. Areas and surfaces hide what is below."""

    OUTLINES, POINTS, TINTS, AREAS, SURFACE, TABLE = range(6)


class ResultGroups(QObject):  # type: ignore[misc]
    """Moves each result that a provider loads into the group of its run."""

    # Gives the newest group, once all the layers that are loaded together are in the project.
    filled = pyqtSignal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.newest: Any = None
        self.waiting = QTimer(self, singleShot=True, timeout=self.finish)
        QgsProject.instance().layerWasAdded.connect(self.watch)

    def watch(self, layer: Any) -> None:
        layer.customPropertyChanged.connect(self.take_result)
        if isinstance(layer, QgsRasterLayer):
            layer.rendererChanged.connect(self.relabel_band)

    def relabel_band(self) -> None:
        keep_band_label(self.sender())

    def take_result(self, key: str) -> None:
        layer = self.sender()
        if key != RECORD or not layer.customProperty(RECORD):
            return
        record = json.loads(layer.customProperty(RECORD))
        layer.removeCustomProperty(RECORD)
        if (node := QgsProject.instance().layerTreeRoot().findLayer(layer)) is not None:
            self.newest = add_to_results(node, record)
            self.waiting.start()

    def finish(self) -> None:
        if not sip.isdeleted(self.newest) and self.newest.findLayers():
            self.filled.emit(self.newest)


def add_to_results(node: Any, record: dict[str, Any]) -> Any:
    """Moves a layer to its place in the group of its run, and returns the group."""
    root, layer = QgsProject.instance().layerTreeRoot(), node.layer()
    layer.setCustomProperty(ANSWER, record["isAnswer"])
    group = group_of_run(root, record)
    name_result(layer, group.name())
    place = sum(place_of(other.layer()) <= place_of(layer) for other in group.findLayers())
    # The copy comes first, or the project would drop a layer that has left its tree.
    copy = node.clone()
    if isinstance(layer, QgsRasterLayer):
        label_band(copy)
    group.insertChildNode(place, copy)
    node.parent().removeChildNode(node)
    untick_covered(group)
    if record["isAnswer"] and layer.isSpatial():
        untick_earlier_answers(root, record["batch"])
        for tinting in inputs_that_tint(root, stacking_of(layer), record):
            tinting.setItemVisibilityChecked(False)
            group.setCustomProperty(UNTICKED, [*texts_in(group, UNTICKED), tinting.layerId()])
    return group


def stacking_of(layer: Any) -> Stacking:
    return Stacking(int(layer.customProperty("clusterscope/stacking", int(Stacking.TABLE))))


def place_of(layer: Any) -> tuple[Stacking, str]:
    return stacking_of(layer), layer.name()


def group_of_run(root: Any, record: dict[str, Any]) -> Any:
    for group in root.findGroups():
        if group.customProperty(RUN) == record["id"]:
            return group
    name, number = record["title"], 1
    while root.findGroup(name) is not None:
        number += 1
        name = tr("%1, run %2", record["title"], number)
    group = root.insertGroup(0, name)
    RunRecord.keep(record, group)
    return group


def name_result(layer: Any, group_name: str) -> None:
    """Lists of layers do not show their groups, so a name that is taken gains that of its group."""
    if isinstance(layer, QgsVectorLayer) and layer.featureCount() == 0:
        layer.setName(tr("%1: none", layer.name()))
    if len(QgsProject.instance().mapLayersByName(layer.name())) > 1:
        layer.setName(f"{layer.name()} ({group_name})")


def untick_covered(group: Any) -> None:
    """Of several layers that would hide one another, only the top one is ticked."""
    above = None
    for node in group.findLayers():
        stacking = stacking_of(node.layer())
        is_covered = stacking == above and stacking in (Stacking.AREAS, Stacking.SURFACE)
        node.setItemVisibilityChecked(not is_covered)
        # QGIS 3.22 folds a restyled layer's legend without noting that it has.
        node.setExpanded(False)
        node.setExpanded(not is_covered)
        above = stacking


def groups_under(parent: Any) -> Iterator[Any]:
    for group in parent.findGroups():
        yield group
        yield from groups_under(group)


def untick_earlier_answers(root: Any, batch: str) -> None:
    """The runs of one model have one batch, and do not untick one another."""
    for group in groups_under(root):
        if not group.customProperty(RUN) or group.customProperty(BATCH) == batch:
            continue
        # QGIS puts a new layer where the current one is, so the user's own may have got into the group.
        answers = [node for node in group.findLayers() if node.layer() is not None and is_set(node.layer(), ANSWER)]
        if not answers:
            continue
        for node in map(root.findLayer, texts_in(group, UNTICKED)):
            if node is not None:
                node.setItemVisibilityChecked(True)
        group.removeCustomProperty(UNTICKED)
        if len(answers) == len(group.findLayers()):
            group.setItemVisibilityChecked(False)
            group.setExpanded(False)
        else:
            for node in answers:
                node.setItemVisibilityChecked(False)


def inputs_that_tint(root: Any, stacking: Stacking, record: dict[str, Any]) -> Iterator[Any]:
    """The nodes of the visible inputs whose colour would show through a result, and be taken for part of it."""
    for layer_id in {record["redrawn"], *record["inputs"]}:
        node = root.findLayer(layer_id)
        is_drawn = node is not None and node.isVisible() and isinstance(node.layer(), QgsVectorLayer)
        if not is_drawn or (renderer := node.layer().renderer()) is None:
            continue
        if stacking in (Stacking.TINTS, Stacking.POINTS):
            # A light fill over an input that QGIS happened to colour red would be a hotspot everywhere.
            if layer_id == record["redrawn"] and renderer.type() == "singleSymbol":
                yield node
        elif stacking == Stacking.SURFACE:
            # A surface is multiplied with what lies under it, so over coloured polygons it would not match its legend.
            symbols = renderer.symbols(QgsRenderContext())
            if any(is_coloured_fill(part) for symbol in symbols for part in symbol.symbolLayers()):
                yield node


def is_coloured_fill(part: Any) -> bool:
    """Whether a layer of a symbol is a fill that is neither clear nor nearly white."""
    if not isinstance(part, QgsSimpleFillSymbolLayer) or part.brushStyle() == Qt.BrushStyle.NoBrush:
        return False
    colour = part.color()
    return bool(colour.alphaF() * (255 - min(colour.red(), colour.green(), colour.blue())) > 25)
