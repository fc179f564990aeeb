"""Turns what Processing gives an algorithm or a model into a request to the engine."""

import math
import os
import re
from typing import Any

from qgis.core import (QgsApplication, QgsDataSourceUri, QgsFeedback, QgsMapLayer, QgsProcessingAlgorithm,
                       QgsProcessingContext, QgsProcessingFeatureSourceDefinition, QgsProcessingOutputLayerDefinition,
                       QgsProcessingParameters, QgsProcessingUtils, QgsProperty, QgsRasterLayer, QgsRectangle,
                       QgsVectorLayer)

from ..translation import tr
from .command import plain
from .copied_outputs import Target, exists_on_other_server
from .layer_origins import origins_read_by
from .snapshot import HandedLayer, definition_of, filter_of, hand_over_raster, hand_over_vector, limits_of


def evaluated(value: Any, context: QgsProcessingContext) -> Any:
    value = value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value
    # JSON has no such numbers. The engine refuses their texts.
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def scope_of_model(context: QgsProcessingContext) -> Any:
    """In a model: its inputs, and what its earlier steps have written. None outside of one."""
    index = context.expressionContext().indexOfScope("algorithm_inputs")
    return context.expressionContext().scope(index) if index >= 0 else None


class Handover:
    def __init__(self, algorithm: QgsProcessingAlgorithm, values: dict[str, Any],
                 context: QgsProcessingContext) -> None:
        """Call it on the layers' thread."""
        self.values = {name: evaluated(value, context) for name, value in values.items()}
        self.reads: list[dict[str, Any]] = []
        self.layers: dict[str, HandedLayer] = {}
        self.targets: dict[str, Target] = {}
        for parameter in algorithm.parameterDefinitions():
            name, kind = parameter.name(), parameter.type()
            given = self.values.get(name)
            if given is None or plain(given) in (None, ""):
                self.values.pop(name, None)
            elif kind in ("source", "raster"):
                self.add_layer(name, kind == "raster", context)
            elif kind == "extent":
                self.add_extent(parameter, context)
            elif kind == "crs":
                self.values[name] = definition_of(QgsProcessingUtils.variantToCrs(given, context)) or (
                    given if isinstance(given, str) else None)
            elif parameter.isDestination():
                self.add_target(parameter, context)
        scope = scope_of_model(context)
        for variable in map(scope.variable, scope.variableNames()) if scope else []:
            self.reads += origins_read_by(variable, context) if isinstance(variable, QgsMapLayer) else []
        limits = [QgsApplication.maxThreads(), getattr(context, "maximumThreads", int)()]
        operations = context.transformContext().coordinateOperations()
        self.common = {"algorithm": algorithm.name(), "threads": min((n for n in limits if n > 0), default=0),
                       "reads": self.reads, "datumTransforms": [[*ends, how] for ends, how in operations.items()]}

    def add_layer(self, name: str, is_raster: bool, context: QgsProcessingContext) -> None:
        given = self.values[name]
        choice = QgsProcessingFeatureSourceDefinition()
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            choice, given = given, evaluated(given.source, context)
        elif isinstance(given, QgsProcessingOutputLayerDefinition):
            given = evaluated(given.sink, context)
        layer = given
        if not isinstance(given, QgsMapLayer):
            # QGIS need not open a plain file, which the engine reads itself.
            is_plain_file = os.path.exists(re.sub(r"\|layername=[^|]*$", "", str(given))) and not (
                choice.selectedFeaturesOnly or filter_of(choice))
            hint = QgsProcessingUtils.LayerHint.Raster if is_raster else QgsProcessingUtils.LayerHint.Vector
            layer = QgsProcessingUtils.mapLayerFromString(str(given), context, not is_plain_file, hint)
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            self.layers[name] = hand_over_vector(layer, choice, context)
        elif isinstance(layer, QgsRasterLayer) and layer.isValid():
            self.layers[name] = hand_over_raster(layer, context)
        else:
            source = str(given) if layer is None else layer.source()
            self.layers[name] = HandedLayer({"source": source, **limits_of(choice, context)})
        self.values[name] = self.layers[name].value
        self.reads += origins_read_by(layer, context)

    def add_extent(self, parameter: Any, context: QgsProcessingContext) -> None:
        given = {parameter.name(): self.values[parameter.name()]}
        box = QgsProcessingParameters.parameterAsExtent(parameter, given, context)
        text = f"{box.xMinimum()},{box.xMaximum()},{box.yMinimum()},{box.yMaximum()}"
        # QGIS would put bare numbers in the project's CRS, which a command line does not show.
        (value,) = given.values()
        if type(value) is not QgsRectangle and not re.fullmatch(r"[-+\d\s.,eE]+", str(value)):
            crs = definition_of(QgsProcessingParameters.parameterAsExtentCrs(parameter, given, context))
            text += f" [{crs}]" if crs else ""
        layer = QgsProcessingParameters.parameterAsLayer(parameter, given, context)
        self.values[parameter.name()] = {"text": text} if layer is None else {"text": text, "name": layer.name()}
        self.reads += origins_read_by(layer, context)

    def add_target(self, parameter: Any, context: QgsProcessingContext) -> None:
        given = self.values.pop(parameter.name())
        is_definition = isinstance(given, QgsProcessingOutputLayerDefinition)
        definition = QgsProcessingOutputLayerDefinition(given if is_definition else str(given))
        text = definition.sink.valueAsString(context.expressionContext())[0]
        if not text:
            return
        text = parameter.generateTemporaryDestination() if text == "TEMPORARY_OUTPUT" else text
        definition.destinationName = definition.destinationName or parameter.description()
        target = self.targets[parameter.name()] = Target(text, definition)
        if text.startswith("/vsimem/"):
            raise target.refusal(tr("the clusterscope command cannot reach the memory of this program"))
        # What the steps of a model pass to one another is temporary too, but no result.
        is_temporary = (target.is_in_memory() or text.startswith(QgsProcessingUtils.tempFolder())) and (
            definition.destinationProject is not None or scope_of_model(context) is None)
        value = self.values[parameter.name()] = {
            "text": text, "isTemporary": is_temporary, "exists": exists_on_other_server(target),
            "isAppended": definition.useRemapping() and not target.is_in_memory(),
            "encoding": definition.createOptions.get("fileEncoding"), "format": getattr(definition, "format", str)()}
        if "authcfg=" in text:
            value["connection"] = QgsDataSourceUri(target.provider_and_source()[1]).uri(True)

    def write_snapshots(self, folder: str, feedback: QgsFeedback) -> None:
        for name, layer in self.layers.items():
            if layer.write_snapshot is not None:
                layer.value["source"] = layer.write_snapshot(os.path.join(folder, name), feedback)

    def request(self, ask: str) -> dict[str, Any]:
        return {**self.common, "ask": ask, "values": self.values}
