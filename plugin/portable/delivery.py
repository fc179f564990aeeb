"""Has the engine run an algorithm, or all the steps of a shipped model, and hands the results to Processing."""

import json
import tempfile
import threading
from contextlib import contextmanager
from typing import Any, Iterator

from qgis.core import (QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingLayerPostProcessorInterface, QgsProcessingUtils, QgsVectorLayer)
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from .command import Command, Session
from .copied_outputs import Target, append_rows, read_staged_layer, replace_table
from .handover import Handover


class ResultStyler(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    """Styles a layer once Processing has loaded it, and leaves it the record of its run, which the desktop hears of."""

    def __init__(self, layer: dict[str, Any], record: dict[str, Any]) -> None:
        super().__init__()
        self.layer = layer
        self.record = record

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: Any) -> None:
        style = QDomDocument()
        if layer.isSpatial() and self.layer.get("style"):
            style.setContent(self.layer["style"])
            layer.importNamedStyle(style)
        for key, value in self.layer.get("properties", {}).items():
            layer.setCustomProperty(key, value)
        # Whatever one dialog or model loads together has one context.
        store = context.temporaryLayerStore()
        batch = store.property("clusterscope/batch") or self.record["id"]
        store.setProperty("clusterscope/batch", batch)
        layer.setCustomProperty("clusterscope/record", json.dumps({**self.record, "batch": batch}))
        layer.triggerRepaint()


class Delivery:
    def __init__(self, session: Session) -> None:
        self.session = session
        # The rows that QGIS has to write when the results are published.
        self.copies: list[tuple[QgsVectorLayer, Target]] = []
        # It is filled when the results are published, which is before their layers are loaded.
        self.record: dict[str, Any] = {}

    def run_step(self, handover: Handover, context: QgsProcessingContext, feedback: QgsProcessingFeedback,
                 is_last: bool) -> dict[str, Any]:
        with tempfile.TemporaryDirectory() as folder:
            handover.write_snapshots(folder, feedback)
            only_checks = bool(feedback.property("clusterscope/checkOnly"))
            outcome = self.session.ask({**handover.request("run"), "checkOnly": only_checks}, feedback)
        results: dict[str, Any] = outcome["results"]
        layers = [(name, layer, handover.targets[name]) for name, layer in outcome.get("layers", {}).items()]
        in_memory = []
        for name, layer, target in layers:
            if "copyFrom" not in layer:
                continue
            rows = read_staged_layer(layer, target)
            if target.is_in_memory():
                results[name] = rows.id()
                in_memory.append(rows)
            else:
                provider, source = target.provider_and_source()
                results[name] = source if provider == "ogr" else target.text
                self.copies.append((rows, target))
        if is_last:
            self.publish(context, feedback)
        context.temporaryLayerStore().addMapLayers(in_memory)
        for name, layer, (_, definition) in layers:
            if definition.destinationProject is not None:
                hints = QgsProcessingUtils.LayerHint
                context.addLayerToLoadOnCompletion(results[name], QgsProcessingContext.LayerDetails(
                    definition.destinationName, definition.destinationProject, name,
                    hints.Raster if layer.get("isRaster") else hints.Vector))
                styler = ResultStyler(layer, self.record)
                context.layerToLoadOnCompletionDetails(results[name]).setPostProcessor(styler)
                # QGIS keeps only the C++ half of it. The Python half of what owns itself lasts as long as that does.
                sip.transferto(styler, styler)
        return results

    def publish(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        for rows, target in self.copies if not feedback.isCanceled() else []:
            if target.definition.useRemapping():
                append_rows(rows, target, context)
            else:
                replace_table(rows, target)
        self.record.update(self.session.ask({"ask": "publish"}, feedback)["record"])


# By thread, the delivery of the shipped model that is running on it.
_of_model: dict[int, Delivery] = {}


def run(command: Command, handover: Handover, context: QgsProcessingContext,
        feedback: QgsProcessingFeedback) -> dict[str, Any]:
    """Within of_model(), on its thread, the run is a step of that model."""
    if threading.get_ident() in _of_model:
        return _of_model[threading.get_ident()].run_step(handover, context, feedback, False)
    with command.session() as session:
        return Delivery(session).run_step(handover, context, feedback, True)


@contextmanager
def of_model(command: Command, handover: Handover, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Iterator[None]:
    store = context.temporaryLayerStore()
    before = set(store.mapLayers())
    with command.session() as session:
        session.ask(handover.request("beginModel"), feedback)
        delivery = _of_model[threading.get_ident()] = Delivery(session)
        try:
            yield
        finally:
            del _of_model[threading.get_ident()]
        # Between steps QGIS opens their outputs, and so has the earlier results that are about to go.
        store.removeMapLayersById([key for key, layer in store.mapLayers().items()
                                   if layer.providerType() != "memory" and key not in before])
        delivery.publish(context, feedback)
