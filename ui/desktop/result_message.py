"""The one sentence that the message bar says of the newest result."""

from html import escape
from typing import Any

from qgis.core import Qgis
from qgis.gui import QgsMessageBarItem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QWidget

from ..translation import tr, trn
from .result_menu import open_report
from .run_record import RunRecord


class HeadlineLabel(QLabel):  # type: ignore[misc]
    """The bar's own text is one line high, which would cut the sentence, and it gives a plain label half the window."""

    def __init__(self, text: str) -> None:
        super().__init__(text, objectName="verdict", wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(self.fontMetrics().lineSpacing())

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        # A label's height for a width is never less than its minimum height.
        self.setMinimumHeight(0)
        self.setFixedHeight(min(self.heightForWidth(self.width()), 6 * self.fontMetrics().lineSpacing()))


class ResultMessage(QObject):  # type: ignore[misc]
    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self.iface = iface
        self.item: Any = None

    def show(self, group: Any, record: RunRecord, whole_verdict: str) -> None:
        """The message goes when its group does, and so with its project."""
        self.remove()
        content = QWidget()
        content.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        row = QHBoxLayout(content)
        row.setContentsMargins(0, 0, 0, 0)
        label = HeadlineLabel(f"<b>{escape(record.title)}.</b> {escape(record.headline)}")
        label.setToolTip(whole_verdict)
        row.addWidget(label, 1)
        if record.doubts:
            cautions = QLabel("▲ " + trn("%n caution", "%n cautions", len(record.doubts)), objectName="cautions")
            cautions.setToolTip(whole_verdict)
            row.addWidget(cautions)
        if record.report:
            row.addWidget(QPushButton(tr("Open the report"), clicked=lambda: open_report(self.iface, record)))
        level = Qgis.MessageLevel.Warning if record.doubts else Qgis.MessageLevel.Info
        self.item = item = QgsMessageBarItem(content, level, 0)
        # QGIS's bindings do not hand the widget over to the item, so Python would delete it.
        sip.transferto(content, item)
        group.destroyed.connect(item.dismiss)
        self.iface.messageBar().pushItem(item)

    def remove(self) -> None:
        if self.item is not None and not sip.isdeleted(self.item):
            self.item.dismiss()
        self.item = None
