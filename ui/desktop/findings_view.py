"""The tabs at the foot of the guided panel: the data check, the answer, names to review and each table's rows."""

from html import escape
from typing import Any

from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QFrame,
    QLabel,
    QScrollArea,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ..translation import tr
from .form import Form
from .form_row import PROBLEM_COLOUR
from .name_review import NameReview
from .question_list import QuestionList
from .schema import Values

# The sign and colour of a finding, by its weight: how something was taken, a warning, and a doubt.
SIGNS = [("✔", "#009e73"), ("△", "#b07800"), ("▲", PROBLEM_COLOUR)]
CHECK_TAB, ANSWER_TAB, FIRST_TABLE_TAB = range(3)


class FindingsView(QTabWidget):  # type: ignore[misc]
    """Its pages scroll, so what they say never changes the room that the rows above have."""

    # Gives the values that answer a question or bring reviewed names, by the name of their parameter.
    answered = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__(objectName="previews")
        self.has_problems = False
        self.questions = QuestionList()
        self.questions.answered.connect(self.answered)
        self.check = self.add_page("check", tr("Data check"), self.questions)
        self.answer = self.add_page("answer", tr("Answer"))
        self.setMinimumHeight(6 * self.fontMetrics().height())
        self.show_answer("")

    def add_page(self, name: str, title: str, *above: QWidget) -> QLabel:
        label = QLabel(objectName=name, wordWrap=True, textFormat=Qt.TextFormat.RichText, margin=4)
        label.setAlignment(Qt.AlignmentFlag.AlignTop)
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        page = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        page.setWidget(QWidget())
        column = QVBoxLayout(page.widget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (*above, label):
            column.addWidget(widget, 1 if widget is label else 0)
        self.addTab(page, title)
        return label

    def show_answer(self, text: str) -> None:
        """The text is HTML. An empty one disables the tab."""
        self.answer.setText(text)
        self.setTabEnabled(ANSWER_TAB, bool(text))
        self.setCurrentIndex(ANSWER_TAB if text else CHECK_TAB)

    def show_waiting(self) -> None:
        self.check.setEnabled(False)
        # A choice joins the filter that the check was made with.
        self.questions.setEnabled(False)
        self.check.setText(self.check.text() or tr("Reading…"))

    def turn_to_check(self) -> None:
        """A table stays in view, as the user may be choosing among its columns."""
        if self.currentIndex() == ANSWER_TAB:
            self.setCurrentIndex(CHECK_TAB)

    def show_check(self, problems: list[tuple[str, str]], results: Values, form: Form) -> None:
        """Each problem has the name of its row, or an empty one, and links to that row."""
        questions = [one for one in results.get("PROBLEMS", []) if one.get("choices")]
        self.questions.show_questions(questions, form)
        lines, show = [], escape(tr("Show"))
        for name, text in problems:
            link = f"<a href='{name}' style='color: {PROBLEM_COLOUR}'>{show}</a>" if name else ""
            lines.append(line_of("✖", PROBLEM_COLOUR, f"{escape(text)} {link}"))
        findings = sorted(zip(results.get("WEIGHTS", []), results.get("FINDINGS", [])), key=lambda one: -int(one[0]))
        lines += [line_of(*SIGNS[int(weight)], escape(form.in_own_words(text))) for weight, text in findings]
        if not lines and not questions:
            lines = [line_of(*SIGNS[0], escape(tr("Nothing is amiss.")))]
        self.check.setText(f"<table>{''.join(lines)}</table>")
        self.check.setEnabled(True)
        self.has_problems = bool(problems or questions)
        self.setTabText(CHECK_TAB, tr("Data check") + (" ✖" if problems else " ?" if questions else ""))

        current = self.currentIndex()
        while self.count() > FIRST_TABLE_TAB:
            sip.delete(self.widget(FIRST_TABLE_TAB))
        if results.get("REVIEW"):
            review = NameReview(results["REVIEW"])
            review.answered.connect(self.answered)
            self.addTab(review, tr("Names (%1)", len(results["REVIEW"]["names"])))
        for name, rows in results.get("PREVIEWS", {}).items():
            self.addTab(new_preview(rows), form.rows[name].label)
        self.setCurrentIndex(current if current < self.count() else CHECK_TAB)
        if questions:
            self.setCurrentIndex(CHECK_TAB)
        elif problems:
            self.turn_to_check()


def line_of(sign: str, colour: str, html: str) -> str:
    return f"<tr><td width='16' style='color: {colour}'><b>{sign}</b></td><td>{html}</td></tr>"


def new_preview(rows: list[Any]) -> QTableWidget:
    """The first row has the names of the columns."""
    table = QTableWidget(len(rows) - 1, len(rows[0]))
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setHorizontalHeaderLabels(rows[0])
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 2)
    for row, cells in enumerate(rows[1:]):
        for column, cell in enumerate(cells):
            table.setItem(row, column, QTableWidgetItem(cell))
    table.resizeColumnsToContents()
    return table
