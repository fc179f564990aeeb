"""The results that only QGIS can write, which it copies from a file that the engine has staged."""

import re
import uuid
from contextlib import contextmanager
from typing import Any, Iterator, NamedTuple

from qgis.core import (QgsCoordinateReferenceSystem, QgsDataSourceUri, QgsExpressionContext, QgsFeatureRequest,
                       QgsFeatureSink, QgsFeatureStore, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingOutputLayerDefinition, QgsProviderConnectionException, QgsProviderRegistry,
                       QgsRemappingProxyFeatureSink, QgsVectorLayer, QgsVectorLayerExporter)

from ..translation import tr
from .snapshot import DOUBTS_PROPERTY, number_of


class Target(NamedTuple):
    """Where a result goes, and how it is loaded."""
    text: str
    definition: QgsProcessingOutputLayerDefinition

    def is_in_memory(self) -> bool:
        return self.text.startswith("memory:")

    def provider_and_source(self) -> tuple[str, str]:
        parts = re.fullmatch("(ogr|spatialite|postgres|postgis|mssql|oracle|hana):(?://)?(.*)", self.text, re.DOTALL)
        if parts is None:
            return "ogr", self.text
        if parts[1] == "ogr":
            return "ogr", f"{QgsDataSourceUri(parts[2]).database()}|layername={QgsDataSourceUri(parts[2]).table()}"
        return parts[1].replace("postgis", "postgres"), parts[2]

    def refusal(self, reason: str) -> Exception:
        error: Exception = QgsProcessingException(
            tr("The output %1 could not be written: %2. Any earlier result there is unchanged.",
               f'"{self.definition.destinationName}"', QgsDataSourceUri.removePassword(reason)))
        return error


@contextmanager
def server_of(target: Target) -> Iterator[tuple[Any, QgsDataSourceUri]]:
    provider, source = target.provider_and_source()
    metadata = QgsProviderRegistry.instance().providerMetadata(provider)
    if metadata is None:
        raise target.refusal(tr("this QGIS has no provider for %1", provider))
    try:
        yield metadata.createConnection(source, {}), QgsDataSourceUri(source)
    except QgsProviderConnectionException as error:
        raise target.refusal(str(error)) from error


def exists_on_other_server(target: Target) -> bool:
    """Whether it is a table that exists on a server other than PostgreSQL, which the engine cannot ask."""
    if target.provider_and_source()[0] not in ("mssql", "oracle", "hana"):
        return False
    with server_of(target) as (server, uri):
        return bool(server.tableExists(uri.schema(), uri.table()))


def read_staged_layer(layer: dict[str, Any], target: Target) -> QgsVectorLayer:
    """The rows in memory, from a layer in the engine's outcome."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    staged = QgsVectorLayer(layer["copyFrom"], target.text.partition(":")[2] or "output", "ogr", options)
    rows = staged.materialize(QgsFeatureRequest().setSubsetOfAttributes(staged.attributeList()[1:]))
    # Without a CRS it would claim to be in degrees.
    if not layer["crs"]:
        rows.setCrs(QgsCoordinateReferenceSystem())
    if layer["doubts"]:
        rows.setCustomProperty(DOUBTS_PROPERTY, layer["doubts"])
    return rows


def append_rows(rows: QgsVectorLayer, target: Target, context: QgsProcessingContext) -> None:
    """In one transaction, where there are those."""
    provider, source = target.provider_and_source()
    layer = QgsVectorLayer(source, "appended", provider)
    if not layer.isValid():
        raise target.refusal(tr("it could not be opened to add rows to it"))
    remapping = target.definition.remappingDefinition()
    remapping.setSourceCrs(rows.crs())
    remapping.setDestinationCrs(layer.crs())
    remapping.setDestinationWkbType(layer.wkbType())
    remapping.setDestinationFields(layer.fields())
    store = QgsFeatureStore()
    sink = QgsRemappingProxyFeatureSink(remapping, store)
    expressions = QgsExpressionContext(context.expressionContext())
    expressions.setFields(rows.fields())
    sink.setExpressionContext(expressions)
    sink.setTransformContext(context.transformContext())
    sink.addFeatures(rows.getFeatures())
    if not layer.dataProvider().addFeatures(store.features(), QgsFeatureSink.Flag.RollBackOnErrors)[0]:
        raise target.refusal(" ".join(layer.dataProvider().errors()))


def replace_table(rows: QgsVectorLayer, target: Target) -> None:
    """Writes a new table on a server, and gives it the name of the target."""
    with server_of(target) as (server, uri):
        staged = QgsDataSourceUri(uri)
        staged.setTable(f"clusterscope_{uuid.uuid4().hex[:12]}")
        failure, error = QgsVectorLayerExporter.exportLayer(rows, staged.uri(False), target.provider_and_source()[0],
                                                            rows.crs(), False, target.definition.createOptions)
        if number_of(failure) != 0:
            raise target.refusal(error)
        exists = server.tableExists(uri.schema(), uri.table())
        if exists:
            server.renameVectorTable(uri.schema(), uri.table(), staged.table() + "_old")
        server.renameVectorTable(uri.schema(), staged.table(), uri.table())
        if exists:
            server.dropVectorTable(uri.schema(), staged.table() + "_old")
