"""Hands a layer to the engine: by its address if GDAL reads the same from that, and otherwise as a copy."""

import json
import math
import re
from typing import Any, Callable, NamedTuple, Optional

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsFeature, QgsFeatureRequest,
                       QgsFeedback, QgsField, QgsFields, QgsMapLayer, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsRasterFileWriter, QgsRasterLayer, QgsRasterPipe,
                       QgsVectorFileWriter, QgsVectorLayer, QgsVectorLayerFeatureSource)
from qgis.PyQt.QtCore import QMetaType

from ..translation import tr
from .command import plain
from .layer_origins import origin_of

DOUBTS_PROPERTY = "clusterscope/doubts"
STRUCTURES = [QMetaType.Type.QVariantMap, QMetaType.Type.QVariantList, QMetaType.Type.QStringList]


class HandedLayer(NamedTuple):
    value: dict[str, Any]
    # It copies the layer as it was when it was handed over, and returns the address of the copy.
    write_snapshot: Optional[Callable[[str, QgsFeedback], str]] = None


def number_of(member: Any) -> int:
    """Of a member of any of QGIS's enums, whose kind in Python depends on the version."""
    return int(getattr(member, "value", member))


def definition_of(crs: QgsCoordinateReferenceSystem) -> str:
    """A CRS may have lost its PROJ object with a thread that has ended, but it keeps its code."""
    texts = (crs.authid(), crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED), crs.toProj(),
             crs.description())
    return next((text for text in texts if crs.isValid() and text and not text.startswith("USER:")), "")


def filter_of(choice: QgsProcessingFeatureSourceDefinition) -> str:
    """QGIS has it from version 3.32."""
    return getattr(choice, "filterExpression", "")


def limits_of(choice: QgsProcessingFeatureSourceDefinition, context: QgsProcessingContext) -> dict[str, Any]:
    has_own_check = choice.flags & QgsProcessingFeatureSourceDefinition.Flag.FlagOverrideDefaultGeometryCheck
    return {"limit": choice.featureLimit,
            "invalid": number_of(choice.geometryCheck if has_own_check else context.invalidGeometryCheck())}


def details_of(layer: QgsMapLayer, context: QgsProcessingContext) -> dict[str, Any]:
    is_in_project = context.project() is not None and context.project().mapLayer(layer.id()) is not None
    return {"source": layer.source(), "name": layer.name(), "id": layer.id(), "crs": definition_of(layer.crs()),
            "given": layer.id() if is_in_project else layer.source(), "origin": origin_of(layer)}


def is_in_reach(layer: QgsMapLayer, provider: str) -> bool:
    """Another process cannot see into GDAL's memory."""
    return layer.providerType() == provider and "/vsimem/" not in layer.source()


def refusal(name: str, reason: str) -> Exception:
    error: Exception = QgsProcessingException(tr(
        "Layer %1 could not be copied for the analysis: %2. Check that the folder for temporary files has room.",
        f'"{name}"', reason))
    return error


def fitted(value: Any, field: QgsField) -> Any:
    """A structure becomes JSON. A word for a number to come, as the "Autogenerate" of an unsaved key, becomes NULL."""
    if isinstance(value, (dict, list)):
        return json.dumps(value, default=plain, ensure_ascii=False, separators=(",", ":"))
    try:
        return field.convertCompatible(value) if isinstance(value, str) and field.isNumeric() else value
    except ValueError:
        return None


class ChosenFeatures:
    """The chosen features of a layer, which no longer depend on it."""

    def __init__(self, layer: QgsVectorLayer, choice: QgsProcessingFeatureSourceDefinition,
                 context: QgsProcessingContext) -> None:
        self.name, self.shape, self.source = layer.name(), layer.wkbType(), QgsVectorLayerFeatureSource(layer)
        # QgsField's own arguments differ between the versions of QGIS, but a memory layer's do not.
        text, whole = QgsVectorLayer("None?field=text:string&field=id:long", "", "memory").fields()
        text.setLength(0)
        # The copy's fields go by number, as a GeoPackage cannot have every name. The last has the features' ids.
        self.fields = QgsFields()
        for field in layer.fields():
            is_structure = number_of(field.type()) in map(number_of, STRUCTURES)
            self.fields.append(QgsField(f"f{self.fields.count()}", (text if is_structure else field).type()))
        self.fields.append(whole)
        # A request holds either ids or an expression, but the engine applies the selection in any case.
        self.request = QgsFeatureRequest()
        if filter_of(choice):
            self.request.setFilterExpression(filter_of(choice)).setExpressionContext(context.expressionContext())
        elif choice.selectedFeaturesOnly:
            self.request.setFilterFids(layer.selectedFeatureIds())

    def write(self, path: str, feedback: QgsFeedback) -> str:
        path += ".gpkg"
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.layerOptions = ["SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(path, self.fields, self.shape, QgsCoordinateReferenceSystem(),
                                            QgsCoordinateTransformContext(), options)
        features = self.source.getFeatures(self.request)
        fields = list(self.fields)
        count = 0
        # Some providers give chosen ids in the order of a hash, which would differ from run to run.
        if self.request.filterFids():
            features = sorted(features, key=QgsFeature.id)
        for count, feature in enumerate(features, 1):
            if feedback.isCanceled():
                return path
            feature.setAttributes([*map(fitted, feature.attributes(), fields), feature.id()])
            if number_of(writer.hasError()) != 0 or not writer.addFeature(feature):
                raise refusal(self.name, writer.errorMessage())
        # QGIS's writer commits as it is destroyed and tells of no failure then, so the copy is counted.
        del writer
        if QgsVectorLayer(path, self.name, "ogr", QgsVectorLayer.LayerOptions(False)).featureCount() != count:
            raise refusal(self.name, tr("not all of its rows arrived"))
        return path


def hand_over_vector(layer: QgsVectorLayer, choice: QgsProcessingFeatureSourceDefinition,
                     context: QgsProcessingContext) -> HandedLayer:
    is_whole = not (layer.isModified() or layer.subsetString() or filter_of(choice) or
                    layer.fields().count() != layer.dataProvider().fields().count() or
                    re.search(r"\|(?!layername=|layerid=)", layer.source()))
    value = {**details_of(layer, context), **limits_of(choice, context), "isWhole": is_whole,
             "isEdited": layer.isModified(), "doubts": layer.customProperty(DOUBTS_PROPERTY, [])}
    if choice.selectedFeaturesOnly:
        value["selection"] = layer.selectedFeatureIds()
    if is_whole and is_in_reach(layer, "ogr") and layer.dataProvider().encoding() in ("UTF-8", "System"):
        return HandedLayer(value)
    names, key = layer.fields().names(), layer.primaryKeyAttributes()
    return HandedLayer({**value, "fields": names, "key": names[key[0]] if len(key) == 1 else ""},
                       ChosenFeatures(layer, choice, context).write)


def hand_over_raster(layer: QgsRasterLayer, context: QgsProcessingContext) -> HandedLayer:
    provider, name = layer.dataProvider(), layer.name()
    is_read_as_it_is = is_in_reach(layer, "gdal")
    no_data = [{"usesStored": provider.useSourceNoDataValue(band) or not is_read_as_it_is,
                "ranges": [[end if math.isfinite(end) else None for end in (one.min(), one.max())]
                           for one in provider.userNoDataValues(band)]}
               for band in range(1, provider.bandCount() + 1)]
    has_grid = provider.xSize() > 0 and provider.ySize() > 0
    value = {**details_of(layer, context), "noData": no_data, "hasNoGrid": not has_grid}
    if is_read_as_it_is:
        return HandedLayer(value)
    pipe = QgsRasterPipe()
    pipe.set(provider.clone())

    def write(path: str, feedback: QgsFeedback) -> str:
        own = pipe.provider()
        if has_grid and number_of(QgsRasterFileWriter(path + ".tif").writeRaster(
                pipe, own.xSize(), own.ySize(), own.extent(), own.crs(), QgsCoordinateTransformContext())) != 0:
            raise refusal(name, tr("not all of its rows arrived"))
        return path + ".tif"

    return HandedLayer({**value, "source": ""}, write)
