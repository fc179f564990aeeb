"""Plugins > ClusterScope."""

import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable, Optional

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm
from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QDockWidget, QMenu

from ..translation import tr
from .panel import Panel
from .sample import open_sample
from .schema import Schema, registered_algorithms


def add_menu(iface: Any, folder: Path, schema: Schema, panel: Panel, explorer: Optional[QDockWidget]) -> QMenu:
    def icon(name: str) -> QIcon:
        return QIcon(str(folder / "icons" / name))

    def show(name: str) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder / name)))

    menu = iface.pluginMenu().addMenu(icon("clusterscope.svg"), "&ClusterScope")
    menu.setObjectName("ClusterScopeMenu")
    for holding in schema.holdings:
        if holding["menu"]:
            add_entry(menu, icon(holding["icon"]), holding["menu"], partial(panel.open_for, holding["id"]))
    menu.addSeparator()
    add_entry(menu, QIcon(), tr("Open the &Sample"), partial(open_sample, iface, folder / "sample", schema.sample))
    add_entry(menu, QIcon(), tr("Show the Sample's &Folder"), partial(show, "sample"))
    menu.addSeparator()
    if explorer is not None:
        toggle = menu.addAction(icon("echelon.svg"), tr("Result &Explorer"))
        sip.cast(explorer, QgsDockWidget).setToggleVisibilityAction(toggle)
    models = menu.addMenu(tr("Open a &Model in the Designer"))
    for model in registered_algorithms():
        if isinstance(model, QgsProcessingModelAlgorithm):
            add_entry(models, model.icon(), model.displayName(), partial(open_in_designer, iface, model.id()))
    menu.addSeparator()
    help_icon = QgsApplication.getThemeIcon("mActionHelpContents.svg")
    add_entry(menu, help_icon, tr("Ma&nual"), partial(show, "manual/index.html"))
    return menu


def add_entry(menu: QMenu, icon: QIcon, text: str, chosen: Callable[[], None]) -> None:
    menu.addAction(icon, text).triggered.connect(lambda: chosen())


def open_in_designer(iface: Any, model_id: str) -> None:
    """The designer gets a copy with no file, so Save cannot overwrite the shipped model."""
    try:
        from processing.modeler.ModelerDialog import ModelerDialog
    except ImportError:
        text = tr("The model designer did not open. Enable the Processing plugin.")
        iface.messageBar().pushWarning("ClusterScope", text)
        return
    copy = QgsProcessingModelAlgorithm()
    with tempfile.TemporaryDirectory() as folder:
        file = str(Path(folder) / "copy.model3")
        QgsApplication.processingRegistry().algorithmById(model_id).toFile(file)
        copy.fromFile(file)
    ModelerDialog.create(copy).show()
