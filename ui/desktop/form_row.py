"""One parameter's row in the guided panel."""

from html import escape
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QLabel, QSizePolicy, QWidget

from .editors import Editor
from .schema import traits_of

PROBLEM_COLOUR = "#d55e00"


class FormRow(QWidget):  # type: ignore[misc]
    """A label, its editor, and a line for a problem. That line is always there, so a problem moves no row."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self.editor = editor
        self.traits = traits_of(editor.parameter)
        self.label: str = self.traits.get("label") or editor.parameter.description()
        self.problem = ""
        self.note = QLabel(objectName="problem", textFormat=Qt.TextFormat.PlainText)
        self.note.setStyleSheet(f"QLabel {{ color: {PROBLEM_COLOUR}; font-size: {0.85 * self.font().pointSize()}pt }}")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        if editor.parameter.type() == "boolean" and (tick := editor.findChild(QCheckBox)) is not None:
            tick.setText(self.label.replace("&", "&&"))
            grid.addWidget(editor, 0, 0, 1, 2)
        else:
            label = QLabel(self.label, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
            label.setFixedWidth(label.fontMetrics().averageCharWidth() * 22)
            grid.addWidget(label, 0, 0)
            grid.addWidget(editor, 0, 1)
        grid.addWidget(self.note, 1, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        for widget in (editor, self.note):
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.note.ensurePolished()
        self.note.setFixedHeight(self.note.fontMetrics().height())

    def show_problem(self, text: str) -> None:
        """An empty text takes it away. The data check has the whole of a text that is too long for the line."""
        self.problem = text
        shown = self.note.fontMetrics().elidedText(text and f"✖ {text}", Qt.TextElideMode.ElideRight, self.width())
        self.note.setText(shown)
        self.note.setToolTip(text and f"<p>{escape(text)}</p>")

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self.show_problem(self.problem)
