"""Where QGIS's layers get their data, so that the engine replaces none of it. Call these on the layer's thread."""

from typing import Any, Iterator, Optional

from qgis.core import (QgsDataSourceUri, QgsMapLayer, QgsProcessingContext, QgsProject, QgsProviderRegistry,
                       QgsVectorLayer, QgsVirtualLayerDefinition)
from qgis.PyQt.QtCore import QUrl


def origin_of(layer: QgsMapLayer) -> dict[str, Any]:
    provider = layer.providerType()
    # The engine asks the server about the table, so it needs the credentials that QGIS keeps.
    return {"provider": provider,
            "source": QgsDataSourceUri(layer.source()).uri(True) if provider == "postgres" else layer.source(),
            "filter": layer.subsetString() if isinstance(layer, QgsVectorLayer) else "",
            "parts": QgsProviderRegistry.instance().decodeUri(provider, layer.source())}


def layers_named_in(text: str, context: QgsProcessingContext) -> Iterator[QgsMapLayer]:
    # Virtual layers and expressions look layers up in the current project, whichever the run was given.
    for project in (context.project() or QgsProject.instance(), QgsProject.instance()):
        for layer in project.mapLayers().values():
            if text and (layer.id() in text or layer.name().lower() in text.lower()):
                yield layer


def layers_behind(layer: QgsVectorLayer, context: QgsProcessingContext) -> Iterator[Optional[QgsMapLayer]]:
    yield from (join.joinLayer() for join in layer.vectorJoins())
    stored = layer.dataProvider().fields().count() if layer.dataProvider() else 0
    for field in range(stored, layer.fields().count()):
        yield from layers_named_in(layer.expressionField(field), context)
    if layer.providerType() == "virtual":
        definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
        yield from layers_named_in(definition.query(), context)
        for source in definition.sourceLayers():
            if source.isReferenced():
                yield from layers_named_in(source.reference(), context)
            else:
                yield QgsVectorLayer(source.source(), source.name(), source.provider())


def origins_read_by(first: QgsMapLayer, context: QgsProcessingContext) -> list[dict[str, Any]]:
    """The layer's own origin, and those of the layers that it joins, queries or refers to in a virtual field."""
    origins = {}
    waiting = [first]
    while waiting:
        layer = waiting.pop()
        if layer is not None and layer.id() not in origins:
            origins[layer.id()] = origin_of(layer)
            waiting += layers_behind(layer, context) if isinstance(layer, QgsVectorLayer) else []
    return list(origins.values())
