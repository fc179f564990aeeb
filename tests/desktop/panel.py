"""Working the menu and the guided panel with mouse and keyboard."""

import shlex

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QDockWidget,
    QGroupBox,
    QLabel,
    QLineEdit,
    QToolButton,
    QWidget,
)
from qgis.utils import iface

from window import draw_map, menu_action, plugin_menus, settle, wait_until, words_of

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier


def choose_in_menu(text):
    """Plugins > ClusterScope > text."""
    (menu,) = plugin_menus()
    plugins = iface.pluginMenu()
    for widget, action in ((iface.mainWindow().menuBar(), plugins.menuAction()), (plugins, menu.menuAction())):
        widget.setActiveAction(action)
        if not action.menu().isVisible():
            QTest.keyClick(widget, Qt.Key.Key_Return)
        wait_until(action.menu().isVisible, 5)
    menu.setActiveAction(menu_action(text))
    QTest.keyClick(menu, Qt.Key.Key_Return)
    settle()


def choose_in_list(box, text):
    """Opens a drop-down, and clicks an item."""
    index = box.findText(text)
    assert index >= 0, f"{text} is not among {items_of(box)}"
    QTest.mouseClick(box, LEFT, PLAIN, QPoint(box.width() - 8, box.height() // 2))
    view = box.view()
    wait_until(view.isVisible, 5)
    item = box.model().index(index, 0)
    view.scrollTo(item)
    view.setCurrentIndex(item)
    if box.inherits("QgsCheckableComboBox"):
        QTest.mouseClick(view.viewport(), LEFT, PLAIN, view.visualRect(item).center())
        while view.isVisible():
            box.hidePopup()
    else:
        QTest.keyClick(view, Qt.Key.Key_Return)
    settle()


def items_of(box):
    return [box.itemText(index) for index in range(box.count())]


class Panel:
    def __init__(self, menu_item):
        choose_in_menu(menu_item)
        self.dock = iface.mainWindow().findChild(QDockWidget, "ClusterScopeGuide")

    def close(self):
        self.dock.hide()
        wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0)

    def part(self, name):
        return self.dock.findChild(QWidget, name)

    def offers(self, name):
        """Whether a parameter has a row that can be set, be that in a folded box or not."""
        return self.part(name) is not None and self.part(name).isEnabled()

    def shows(self, name):
        """The text in a parameter's drop-down or line."""
        box = self.part(name) if isinstance(self.part(name), QComboBox) else self.part(name).findChild(QComboBox)
        return box.currentText() if box is not None else self.part(name).findChild(QLineEdit).text()

    def label_of(self, name):
        return next(label.text() for label in self.part(name).parent().findChildren(QLabel) if not label.objectName())

    def command(self):
        """The words of the command that the panel copies."""
        self.press("copy")
        return shlex.split(QApplication.clipboard().text())

    def problem_under(self, name):
        """The whole text of the line under a parameter's row."""
        return words_of(self.part(name).parent().findChild(QLabel, "problem").toolTip())

    def reach(self, name):
        """Unfolds its box if need be, and scrolls to it."""
        widget = self.part(name)
        for box in self.dock.findChildren(QGroupBox):
            if box.isAncestorOf(widget) and not widget.isVisible():
                QTest.mouseClick(box.findChild(QToolButton, "collapseButton"), LEFT)
        settle()
        self.part("page").ensureWidgetVisible(widget)
        assert widget.isVisible(), f"{name} is not shown"
        return widget

    def choices(self, name):
        self.check()
        return [text for text in items_of(self.part(name).findChild(QComboBox)) if text]

    def choose(self, **texts):
        for name, text in texts.items():
            widget = self.reach(name)
            box = widget if isinstance(widget, QComboBox) else widget.findChild(QComboBox)
            if box.findText(text) < 0:
                self.check()
            choose_in_list(box, text)

    def type(self, **texts):
        for name, text in texts.items():
            line = self.reach(name).findChild(QLineEdit)
            QTest.keyClick(line, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
            QTest.keyClicks(line, str(text))
            QTest.keyClick(line, Qt.Key.Key_Return)

    def browse(self, name, path):
        def answer():
            line = QApplication.activeModalWidget().findChild(QLineEdit, "fileNameEdit")
            line.setText(str(path))
            QTest.keyClick(line, Qt.Key.Key_Return)

        QTimer.singleShot(200, answer)
        QTest.mouseClick(self.reach(name).findChild(QToolButton), LEFT)

    def check(self):
        """The words of the data check, once it is done."""
        wait_until(self.part("check").isEnabled, 60)
        return words_of(self.part("check").text())

    def press(self, name):
        QTest.mouseClick(self.part(name), LEFT)

    def run(self):
        """Returns the error, which is empty if there is none."""
        self.press("run")
        wait_until(self.part("progress").isHidden)
        draw_map()
        return self.part("status").text()
