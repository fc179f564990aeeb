"""The widget for each kind of parameter in the guided panel. Their values are plain, so a project can store them."""

import re
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsIconUtils,
    QgsProcessing,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsCheckableComboBox, QgsGui, QgsProcessingGui, QgsProcessingParameterWidgetContext
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QMessageBox, QSpinBox, QToolButton, QWidget

from ..translation import tr
from .schema import traits_of

SOURCE_TYPES = {
    QgsWkbTypes.GeometryType.PointGeometry: QgsProcessing.SourceType.TypeVectorPoint,
    QgsWkbTypes.GeometryType.LineGeometry: QgsProcessing.SourceType.TypeVectorLine,
    QgsWkbTypes.GeometryType.PolygonGeometry: QgsProcessing.SourceType.TypeVectorPolygon,
}


class Editor(QWidget):  # type: ignore[misc]
    """Each kind has value(), which is None for none, and set_value(), which passes over a value that does not suit."""

    changed = pyqtSignal()

    def __init__(self, parameter: Any, *widgets: QWidget) -> None:
        super().__init__(objectName=parameter.name())
        self.parameter = parameter
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        for widget in widgets:
            row.addWidget(widget)
            # The row has the tooltip.
            widget.setToolTip("")
        # A long name in a list must not widen the panel.
        for box in self.findChildren(QComboBox):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(5)


def new_editor(parameter: Any, context: Any, canvas: Any) -> Editor:
    """The parameter and the context must outlive the editor."""
    if parameter.type() in ("source", "raster"):
        return LayerEditor(parameter)
    if tables_of(parameter):
        return ColumnEditor(parameter)
    return BandEditor(parameter) if parameter.type() == "band" else StandardEditor(parameter, context, canvas)


def tables_of(parameter: Any) -> list[str]:
    """The layers or tables whose columns a parameter could name. The first that is given counts."""
    if parameter.type() == "field":
        return [parameter.parentLayerParameterName()]
    return list(traits_of(parameter).get("columnsOf", []))


def suits(parameter: Any, layer: Any) -> bool:
    if parameter.type() != "source":
        return parameter.type() == "raster" and isinstance(layer, QgsRasterLayer)
    types = parameter.dataTypes()
    # Centroids are allowed where points are asked for, but seldom meant.
    if types[:1] == [QgsProcessing.SourceType.TypeVectorPoint]:
        types = types[:1]
    if QgsProcessing.SourceType.TypeVectorAnyGeometry in types:
        types = list(SOURCE_TYPES.values())
    return isinstance(layer, QgsVectorLayer) and (
        QgsProcessing.SourceType.TypeVector in types or SOURCE_TYPES.get(layer.geometryType()) in types
    )


class LayerEditor(Editor):
    """A list of the project's layers that suit, and a button for a file. Its value is a layer's id, or a source."""

    def __init__(self, parameter: Any) -> None:
        box, button = QComboBox(), QToolButton(text="…")
        super().__init__(parameter, box, button)
        button.setToolTip(tr("Choose a file"))
        self.box = box
        self.sources: list[str] = []
        self.list_layers()
        button.clicked.connect(self.browse)
        box.currentIndexChanged.connect(self.changed)
        # A layer that is being moved leaves the tree for a moment, so the list waits for a change to end.
        listing = QTimer(self, singleShot=True, timeout=self.list_layers)
        root = QgsProject.instance().layerTreeRoot()
        for change in (root.addedChildren, root.removedChildren, root.nameChanged):
            change.connect(listing.start)

    def value(self) -> Any:
        return self.box.currentData() or None

    def set_value(self, value: Any) -> None:
        # The id of a layer has only letters, digits and underscores.
        if value and value not in self.sources and not re.fullmatch(r"\w+", value):
            if QgsProject.instance().mapLayer(value) is None:
                self.sources.append(value)
        self.list_layers()
        if (index := self.box.findData(value or "")) >= 0:
            self.box.setCurrentIndex(index)

    def list_layers(self) -> None:
        chosen = self.value()
        self.box.blockSignals(True)
        self.box.clear()
        self.box.addItem("", "")
        for source in self.sources:
            self.box.addItem(QgsIconUtils.iconTable(), Path(source).name, source)
        for layer in (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()):
            if suits(self.parameter, layer) and self.box.findData(layer.id()) < 0:
                self.box.addItem(QgsIconUtils.iconForLayer(layer), layer.name(), layer.id())
        self.box.setCurrentIndex(max(0, self.box.findData(chosen)))
        self.box.blockSignals(False)
        if self.value() != chosen:
            self.changed.emit()

    def browse(self) -> None:
        """A table stays a file, for ClusterScope's own reader. Anything else joins the map."""
        is_table, is_raster = traits_of(self.parameter).get("isTable"), self.parameter.type() == "raster"
        registry = QgsProviderRegistry.instance()
        if is_table:
            filters = tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.dbf *.gpkg);;All files (*)")
        else:
            filters = registry.fileRasterFilters() if is_raster else registry.fileVectorFilters()
        path, _ = QFileDialog.getOpenFileName(self, tr("Choose a file"), "", filters)
        if not path:
            return
        if is_table:
            self.set_value(path)
            return
        layer = (QgsRasterLayer if is_raster else QgsVectorLayer)(path, Path(path).stem)
        if layer.isValid() and suits(self.parameter, layer):
            self.set_value(QgsProject.instance().addMapLayer(layer).id())
        else:
            text = tr(
                "%1 is no layer of the kind needed here. For cases in a CSV file or spreadsheet, choose that at the "
                "top of the panel.",
                Path(path).name,
            )
            QMessageBox.warning(self, "ClusterScope", f"<p>{escape(text)}</p>")


class ColumnEditor(Editor):
    """A drop-down of columns, with ticks where several may be chosen."""

    def __init__(self, parameter: Any) -> None:
        gives_list = parameter.type() == "field" and parameter.allowMultiple()
        takes_several = gives_list or bool(traits_of(parameter).get("severalColumns"))
        box = QgsCheckableComboBox() if takes_several else QComboBox()
        super().__init__(parameter, box)
        self.box, self.gives_list, self.takes_several = box, gives_list, takes_several
        self.columns: list[str] = []
        self.chosen: list[str] = []
        self.is_filling = False
        (box.checkedItemsChanged if takes_several else box.currentTextChanged).connect(self.choose)

    def value(self) -> Any:
        return (self.chosen if self.gives_list else ",".join(self.chosen)) or None

    def set_value(self, value: Any) -> None:
        self.chosen = names_in(value)
        self.fill()

    def offer(self, columns: list[str]) -> None:
        if columns != self.columns:
            self.columns = columns
            self.fill()

    def choose(self, value: Any) -> None:
        if not self.is_filling and names_in(value) != self.chosen:
            self.chosen = names_in(value)
            self.changed.emit()

    def fill(self) -> None:
        # One name with a comma or semicolon in it is told from two by the columns.
        is_joined = len(self.chosen) == 1 and self.chosen[0] not in self.columns
        names = map(str.strip, re.split("[,;]", self.chosen[0])) if is_joined else self.chosen
        kept = [name for name in names if name in self.columns][: None if self.takes_several else 1]
        self.is_filling = True
        self.box.clear()
        if self.takes_several:
            for name in self.columns:
                self.box.addItemWithCheckState(name, Qt.CheckState.Unchecked)
            self.box.setCheckedItems(kept)
            self.box.setEditText(self.box.separator().join(kept))
        else:
            self.box.addItems(["", *self.columns])
            self.box.setCurrentText("".join(kept))
        self.is_filling = False
        # Until a table has been read, its columns are not known, and the choice is kept.
        if self.columns:
            self.choose(kept)


def names_in(value: Any) -> list[str]:
    return [name for name in (value if isinstance(value, list) else [value]) if name]


class BandEditor(Editor):
    """Processing's own widget for a band needs its widget for the raster, which the panel does not use."""

    def __init__(self, parameter: Any) -> None:
        number = QSpinBox(minimum=1, maximum=65535)
        super().__init__(parameter, number)
        self.number = number
        number.valueChanged.connect(self.changed)

    def value(self) -> Any:
        return self.number.value()

    def set_value(self, value: Any) -> None:
        self.number.setValue(int(value or 1))


class StandardEditor(Editor):
    """Processing's own widget."""

    def __init__(self, parameter: Any, context: Any, canvas: Any) -> None:
        registry = QgsGui.processingGuiRegistry()
        wrapper = registry.createParameterWidgetWrapper(parameter, QgsProcessingGui.WidgetType.Standard)
        surroundings = QgsProcessingParameterWidgetContext()
        surroundings.setProject(QgsProject.instance())
        surroundings.setMapCanvas(canvas)
        wrapper.setWidgetContext(surroundings)
        super().__init__(parameter, wrapper.createWrappedWidget(context))
        self.wrapper, self.context = wrapper, context
        wrapper.setParent(self)
        wrapper.postInitialize([])
        wrapper.widgetValueHasChanged.connect(self.changed)

    def value(self) -> Any:
        value = self.wrapper.parameterValue()
        if isinstance(value, QgsCoordinateReferenceSystem):
            return (value.authid() or f"WKT:{value.toWkt()}") if value.isValid() else None
        return None if value == NULL else value

    def set_value(self, value: Any) -> None:
        self.wrapper.setParameterValue(value, self.context)
