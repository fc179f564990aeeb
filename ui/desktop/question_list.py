"""The open questions of a data check, each with a list of its choices."""

from typing import Any

from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QSizePolicy, QVBoxLayout, QWidget

from ..translation import tr
from .form import Form


class QuestionList(QWidget):  # type: ignore[misc]
    # Gives the values that a choice sets, by the name of their parameter.
    answered = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__(objectName="questions")
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 4, 0)
        column.setSpacing(2)

    def show_questions(self, questions: list[dict[str, Any]], form: Form) -> None:
        while (item := self.layout().takeAt(0)) is not None:
            sip.delete(item.widget())
        for question in questions:
            text = QLabel(form.in_own_words(question["text"]), wordWrap=True, textFormat=Qt.TextFormat.PlainText)
            text.setContentsMargins(0, 4, 0, 0)
            self.layout().addWidget(text)
            self.layout().addWidget(self.new_list(question["choices"]))
        self.setEnabled(True)

    def new_list(self, choices: list[dict[str, Any]]) -> QComboBox:
        box = QComboBox(maxVisibleItems=20)
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        box.addItem(tr("Choose an answer…"))
        for choice in choices:
            box.addItem(tr("%1: %2", choice["label"], choice["outcome"]) if choice["outcome"] else choice["label"])
        box.activated.connect(lambda index: index > 0 and self.answered.emit(choices[index - 1]["values"]))
        return box
