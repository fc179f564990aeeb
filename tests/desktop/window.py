"""Working QGIS's window from a test, as a user would."""

import html
import os
import re
import tempfile
import time
import unittest
from pathlib import Path

import processing
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QEvent, QObject, Qt, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QContextMenuEvent, QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QLabel, QMenu, QMessageBox, QTextEdit
from qgis.utils import iface

BUILD = Path(os.environ["CLUSTERSCOPE_BUILD"])
SAMPLE = BUILD / "plugins" / "clusterscope" / "sample"


def provider():
    return QgsApplication.processingRegistry().providerById("clusterscope")


IS_PORTABLE = type(provider()).__name__ == "PortableProvider"
compiled_only = unittest.skipIf(IS_PORTABLE, "The portable provider has no explorer and loads no library.")


def models():
    return [one for one in provider().algorithms() if isinstance(one, QgsProcessingModelAlgorithm)]


def algorithms():
    return [one for one in provider().algorithms() if not isinstance(one, QgsProcessingModelAlgorithm)]


def example_of(algorithm):
    """The inputs that an algorithm's help gives as its example, with the sample's files as full paths."""
    if isinstance(algorithm, QgsProcessingModelAlgorithm):
        text = algorithm.helpContent()["ALG_DESC"]
    else:
        text = algorithm.shortHelpString()
    example = {}
    for name, value in re.findall(r"(\w+) = ([^<\n]*)", text.partition("Example on the sample")[2]):
        value = html.unescape(value)
        definition = algorithm.parameterDefinition(name)
        if (SAMPLE / value).is_file():
            value = str(SAMPLE / value)
        elif definition.type() == "field" and definition.allowMultiple():
            value = value.split(", ")
        example[name] = value
    return example


def is_advanced(parameter):
    return bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagAdvanced)


def settle():
    QTest.qWait(20)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("QGIS did not get there in time.")
        QTest.qWait(20)


def screenshot(widget, name):
    (BUILD / "pictures").mkdir(exist_ok=True)
    settle()
    widget.grab().save(str(BUILD / "pictures" / f"{name}.png"))


def draw_map():
    settle()
    iface.mapCanvas().refresh()
    settle()
    wait_until(lambda: not iface.mapCanvas().isDrawing())


def plugin_menus():
    return iface.mainWindow().findChildren(QMenu, "ClusterScopeMenu")


def menu_action(text, menu=None):
    (action,) = [one for one in (menu or plugin_menus()[0]).actions() if one.text().replace("&", "") == text]
    return action


def layer_named(name):
    (layer,) = QgsProject.instance().mapLayersByName(name)
    return layer


def groups():
    return QgsProject.instance().layerTreeRoot().findGroups()


def shown_layers():
    """Their names, from the top of the map."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    return [node.name() for node in nodes if node.isVisible() and node.layer().isSpatial()]


def words_of(rich_text):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", rich_text)).split())


def message_label():
    settle()
    return iface.messageBar().currentItem().findChild(QLabel, "verdict")


def message():
    """What the message bar says of the newest result."""
    return words_of(message_label().text())


def verdict():
    """The whole verdict of the newest result, with its cautions and notes, which the message has as its tooltip."""
    return words_of(message_label().toolTip())


def group_menu(group, choice=None, picture=None):
    """Opens a group's context menu, and chooses an entry if one is named. Returns whether each entry is enabled."""
    view = iface.layerTreeView()
    iface.mainWindow().findChild(QDockWidget, "Layers").show()
    settle()
    view.scrollTo(view.node2index(group))
    place = view.visualRect(view.node2index(group)).center()
    entries = {}

    def use_menu():
        menu = QApplication.activePopupWidget()
        entries.update({action.text(): action.isEnabled() for action in menu.actions()})
        if picture:
            screenshot(menu, picture)
        if choice in entries:
            menu.setActiveAction(menu_action(choice, menu))
        QTest.keyClick(menu, Qt.Key.Key_Return if choice in entries else Qt.Key.Key_Escape)

    view.setCurrentIndex(view.node2index(group))
    QTimer.singleShot(200, use_menu)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place, view.viewport().mapToGlobal(place))
    QApplication.sendEvent(view.viewport(), event)
    settle()
    return entries


class OpenedPages(QObject):
    """While it lives, takes the files that would go to the browser."""

    def __init__(self):
        super().__init__()
        self.paths = []
        QDesktopServices.setUrlHandler("file", self.take)

    @pyqtSlot(QUrl)
    def take(self, url):
        self.paths.append(Path(url.toLocalFile()))

    def close(self):
        QDesktopServices.unsetUrlHandler("file")


def open_dialog(algorithm, parameters):
    dialog = processing.createAlgorithmDialog(algorithm.id(), parameters)
    dialog.show()
    settle()
    return dialog


def close_dialog(dialog):
    dialog.close()
    settle()


class MessageBoxes:
    """While it lives, answers Yes or OK to every message box, and keeps their texts."""

    def __init__(self):
        self.texts = []
        self.timer = QTimer()
        self.timer.timeout.connect(self.answer)
        self.timer.start(100)

    def answer(self):
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            self.texts.append(box.text())
            (box.button(QMessageBox.StandardButton.Yes) or box.buttons()[0]).click()


def close_qgis():
    """With a task running, QGIS asks whether to cancel it, and has to be closed once more when it has ended."""
    QgsProject.instance().setDirty(False)
    close_qgis.boxes = MessageBoxes()
    close_qgis.timer = QTimer()
    close_qgis.timer.timeout.connect(iface.actionExit().trigger)
    close_qgis.timer.start(500)
    QApplication.instance().aboutToQuit.connect(close_qgis.timer.stop)
    QApplication.instance().aboutToQuit.connect(close_qgis.boxes.timer.stop)


class WindowTest(unittest.TestCase):
    """Starts on an empty project, and fails on any message box that the test has not taken from `boxes`."""

    def setUp(self):
        self.boxes = MessageBoxes()
        self.folder = Path(tempfile.mkdtemp())
        self.new_project()

    def tearDown(self):
        self.boxes.timer.stop()
        self.assertEqual(self.boxes.texts, [])

    def opened_pages(self):
        pages = OpenedPages()
        self.addCleanup(pages.close)
        return pages.paths

    def new_project(self):
        QgsProject.instance().clear()
        iface.messageBar().clearWidgets()
        settle()

    def save_project(self):
        path = self.folder / "project.qgz"
        self.assertTrue(QgsProject.instance().write(str(path)))
        return path

    def open_project(self, path):
        self.new_project()
        self.assertTrue(QgsProject.instance().read(str(path)))
        settle()

    def press_run(self, dialog):
        """Runs a Processing dialog to its end, and returns the layers that it added to the project."""
        before = set(QgsProject.instance().mapLayers())
        dialog.runButton().click()
        self.assertEqual([item.text() for item in dialog.messageBar().items()] + self.boxes.texts, [])
        wait_until(dialog.runButton().isEnabled)
        self.assertIn("Execution completed", log_of(dialog))
        return [layer for key, layer in QgsProject.instance().mapLayers().items() if key not in before]


def log_of(dialog):
    return dialog.findChild(QTextEdit, "txtLog").toPlainText()
