"""The rows for all the inputs of an algorithm, by section."""

import re
from html import escape
from typing import Any, Iterable

from qgis.core import QgsProcessingContext, QgsProject, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QLabel, QVBoxLayout, QWidget

from ..translation import tr
from .editors import ColumnEditor, new_editor, tables_of
from .form_row import FormRow
from .schema import Values, holds, is_given, names_tested, never_holds, traits_of

# The engine's texts mention a parameter as `"Label" (NAME)`, or by its name alone. Other quotes hold users' words.
MENTION = re.compile(r'"[^"]*"(?: \((?P<labelled>\w+)\))?|\b(?P<bare>[A-Z][A-Z_]+)\b')


def new_heading(text: str) -> QLabel:
    return QLabel(f"<big><b>{escape(text)}</b></big>")


def inputs_by_section(algorithm: Any, sections: list[dict[str, Any]]) -> list[tuple[dict[str, Any], list[Any]]]:
    """The sections that the algorithm uses, each with its parameters, in the order of the panel."""
    inputs = [parameter for parameter in algorithm.parameterDefinitions() if not parameter.isDestination()]
    placed = [(traits_of(one), one) for one in inputs]
    listed = [(section, [one for traits, one in placed if traits["section"] == section["id"]]) for section in sections]
    return [(section, parameters) for section, parameters in listed if parameters]


class Form(QWidget):  # type: ignore[misc]
    """A row that would have no effect is disabled and keeps its place, so nothing moves as values change."""

    # Gives the row whose value has changed.
    changed = pyqtSignal(object)

    def __init__(self, algorithm: Any, sections: list[dict[str, Any]], unfolded: dict[str, bool], canvas: Any) -> None:
        """`unfolded` has the user's choice for each section, by its id, and is kept up to date."""
        super().__init__()
        self.algorithm = algorithm
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.rows: dict[str, FormRow] = {}
        self.boxes: dict[QgsCollapsibleGroupBox, str] = {}
        self.table_columns: dict[str, list[str]] = {}
        # The parameters that the question needs, though its algorithm does not.
        self.needs: list[str] = []
        page = QVBoxLayout(self)
        page.setContentsMargins(0, 0, 0, 0)
        page.setSpacing(4)
        headings = {True: tr("2. Your data"), False: tr("3. Options")}
        for section, parameters in inputs_by_section(algorithm, sections):
            rows = [FormRow(new_editor(parameter, self.context, canvas)) for parameter in parameters]
            if heading := headings.pop(bool(section.get("isData")), None):
                page.addSpacing(8)
                page.addWidget(new_heading(heading))
            self.add_section(section, rows, unfolded)

    def add_section(self, section: dict[str, Any], rows: list[FormRow], unfolded: dict[str, bool]) -> None:
        # QGIS's box shows all its children when it is unfolded, so it has one only.
        box = lines = QWidget()
        column = QVBoxLayout(lines)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for row in rows:
            column.addWidget(row)
            self.rows[row.editor.objectName()] = row
            row.editor.changed.connect(self.take_change)
            if never_holds(row.traits.get("condition")):
                row.hide()
        if section["title"]:
            box = QgsCollapsibleGroupBox(section["title"])
            box.setSaveCollapsedState(False)
            QVBoxLayout(box).addWidget(lines)
            box.layout().setContentsMargins(6, 6, 6, 0)
            box.setCollapsed(not unfolded.get(section["id"], section.get("startsOpen")))
            box.collapsedStateChanged.connect(lambda is_folded: unfolded.update({section["id"]: not is_folded}))
            self.boxes[box] = section["title"]
        self.layout().addWidget(box)
        if all(never_holds(row.traits.get("condition")) for row in rows):
            box.hide()

    def set_values(self, values: Values) -> None:
        """Sets those that have a row, and tells nobody."""
        self.blockSignals(True)
        editors = [row.editor for name, row in self.rows.items() if name in values]
        # Columns come last, as they are chosen among those of the layers.
        for editor in sorted(editors, key=lambda one: isinstance(one, ColumnEditor)):
            editor.set_value(values[editor.objectName()])
        self.refresh()
        self.blockSignals(False)

    def all_values(self) -> Values:
        return {name: row.editor.value() for name, row in self.rows.items()}

    def values(self) -> Values:
        """Those that are given and have an effect."""
        values = self.all_values()
        return {
            name: value
            for name, value in values.items()
            if is_given(value) and holds(self.rows[name].traits.get("condition"), values)
        }

    def take_change(self) -> None:
        row = self.sender().parent()
        self.refresh()
        self.changed.emit(row)

    def refresh(self) -> None:
        values = self.all_values()
        for row in self.rows.values():
            if isinstance(row.editor, ColumnEditor):
                row.editor.offer(self.columns_for(row.editor.parameter, values))
        values = self.all_values()
        for row in self.rows.values():
            row.setEnabled(holds(row.traits.get("condition"), values))
            deciding = set() if row.isEnabled() else names_tested(row.traits.get("condition"))
            labels = self.labels_of(name for name in self.rows if name in deciding and self.rows[name] is not row)
            reason = labels and tr("This has no effect now. That depends on %1.", labels)
            row.setToolTip(f"<p>{escape(row.editor.parameter.help())}</p><i>{escape(reason)}</i>")

    def labels_of(self, names: Iterable[str]) -> str:
        return ", ".join(f'"{self.rows[name].label}"' for name in names)

    def set_table_columns(self, columns: dict[str, list[str]]) -> None:
        """Takes the column names of the tables as the data check read them, by parameter."""
        self.table_columns = columns
        self.refresh()

    def columns_for(self, parameter: Any, values: Values) -> list[str]:
        for table in tables_of(parameter):
            if is_given(values.get(table)):
                layer = QgsProject.instance().mapLayer(values[table])
                if isinstance(layer, QgsVectorLayer) and not self.rows[table].traits.get("isTable"):
                    return list(layer.fields().names())
                return self.table_columns.get(table, [])
        return []

    def name_in(self, mention: re.Match[str]) -> str:
        """Empty unless it is a row's. A name that is also a word of its label, as an acronym is, counts as a word."""
        name = mention["labelled"] or mention["bare"]
        return name if name in self.rows and (mention["labelled"] or name not in self.rows[name].label) else ""

    def in_own_words(self, text: str) -> str:
        """One of the engine's texts, with each parameter called what its row is."""
        return MENTION.sub(lambda one: self.labels_of([name]) if (name := self.name_in(one)) else one[0], text)

    def place_problem(self, parameter: str, text: str) -> tuple[str, str]:
        """Returns the name of a problem's row, if any, and its text. By default that is the first row it mentions."""
        names = [name for name in (parameter, *map(self.name_in, MENTION.finditer(text))) if name in self.rows]
        return next((name for name in names if self.rows[name].isEnabled()), ""), self.in_own_words(text)

    def unmet_needs(self) -> list[tuple[str, str]]:
        """A problem for each, as place_problem() gives them."""
        lacking = [name for name in self.needs if name not in self.values()]
        return [(name, tr("This question needs %1.", self.labels_of([name]))) for name in lacking]

    def show_problems(self, problems: list[tuple[str, str]]) -> None:
        """Puts each text under the row of that name, and marks the titles of their sections, which may be folded."""
        for name, row in self.rows.items():
            row.show_problem(" ".join(text for concerned, text in problems if concerned == name))
        for box, title in self.boxes.items():
            has_problem = any(row.problem and box.isAncestorOf(row) for row in self.rows.values())
            box.setTitle(f"{title} ✖" if has_problem else title)

    def unfold(self, name: str) -> FormRow:
        for box in self.boxes:
            if box.isAncestorOf(self.rows[name]):
                box.setCollapsed(False)
        return self.rows[name]
