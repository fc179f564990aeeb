"""The guided panel: a question, the data and options that it takes, their check, and a run in the background."""

from typing import Any, Optional

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsDockWidget, QgsScrollArea
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QComboBox, QFrame, QLabel, QSizePolicy, QSplitter, QVBoxLayout, QWidget

from ..translation import tr
from .background_run import BackgroundRun
from .editors import LayerEditor, suits
from .findings_view import FindingsView
from .form import Form, inputs_by_section, new_heading
from .form_row import FormRow
from .outputs import required_outputs
from .panel_state import HoldingState, PanelState
from .run_bar import RunBar
from .run_record import ANSWER, RunRecord, is_set
from .schema import Schema, is_given, processing_id


class Panel(QgsDockWidget):  # type: ignore[misc]
    def __init__(self, iface: Any, schema: Schema) -> None:
        super().__init__("ClusterScope", iface.mainWindow())
        self.setObjectName("ClusterScopeGuide")
        self.canvas, self.schema = iface.mapCanvas(), schema
        # There is no form until the panel is first shown in a project.
        self.form: Any = None
        self.state = PanelState()
        self.checking: Optional[BackgroundRun] = None
        # The timer gathers a burst of changes into one check.
        self.check_timer = QTimer(self, singleShot=True, interval=250, timeout=self.check)

        self.holding = QComboBox(objectName="holding", activated=self.choose_holding)
        for holding in schema.holdings:
            self.holding.addItem(holding["name"], holding["id"])
        self.question = QComboBox(objectName="question", activated=self.choose_question)
        self.purpose = QLabel(objectName="purpose", wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.scroller = QgsScrollArea()
        self.findings = FindingsView()
        self.findings.check.linkActivated.connect(self.reveal)
        self.findings.answered.connect(self.take_answer)
        self.run_bar = RunBar(schema.ask)
        self.run_bar.loaded.connect(self.go_on_with_data)
        self.run_bar.failed.connect(self.check_soon)
        self.lay_out()

        project = QgsProject.instance()
        project.cleared.connect(self.read_state)
        project.readProject.connect(self.read_state)
        project.writeProject.connect(self.write_state)
        self.read_state()

    def lay_out(self) -> None:
        page = QWidget()
        self.steps = QVBoxLayout(page)
        self.steps.setSpacing(4)
        self.steps.addWidget(new_heading(tr("1. Your question")))
        for box in (self.holding, self.question):
            box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            box.setMaxVisibleItems(20)
            self.steps.addWidget(box)
        self.steps.addWidget(self.purpose)
        self.steps.addStretch(1)
        self.scroller.setObjectName("page")
        self.scroller.setWidget(page)
        self.scroller.setWidgetResizable(True)
        self.scroller.setFrameShape(QFrame.Shape.NoFrame)
        # A scroll bar that came and went would change the width of every row.
        self.scroller.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.scroller.setMinimumSize(58 * self.fontMetrics().averageCharWidth(), 10 * self.fontMetrics().height())
        # What the run bar says takes its room from the findings, and not from the rows.
        foot = QWidget()
        column = QVBoxLayout(foot)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.findings, 1)
        column.addWidget(self.run_bar)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.scroller)
        splitter.addWidget(foot)
        splitter.setSizes([6600, 3400])
        self.setWidget(splitter)

    def open_for(self, holding: str) -> None:
        """Comes to the front, for that kind of data."""
        self.drop_form()
        self.state.holding = holding
        self.show_state()
        if not self.isUserVisible():
            self.setUserVisible(True)
            # Beside the Toolbox or the Results Viewer, QGIS would leave the panel little more than its least height.
            self.parent().resizeDocks([self], [self.parent().height()], Qt.Orientation.Vertical)

    def reopen(self, record: RunRecord) -> bool:
        """Shows the settings and the answer of an earlier run. Returns False if no question runs its algorithm."""
        algorithm = processing_id(record.algorithm)
        holdings = [self.state.holding, *(holding["id"] for holding in self.schema.holdings)]
        fitting = (
            (holding, question)
            for holding in holdings
            for question in reversed(self.schema.questions(holding))
            if question.algorithm == algorithm and question.fits(record.settings)
        )
        if (found := next(fitting, None)) is None:
            return False
        holding, question = found
        self.drop_form()
        self.state.holdings[holding] = HoldingState(algorithm, rank=question.rank)
        self.open_for(holding)
        rows = self.form.rows
        self.form.set_values({name: row.editor.parameter.defaultValue() for name, row in rows.items()})
        self.form.set_values(record.settings)
        values = self.form.all_values()
        self.state.current().kept = {name: values[name] for name, row in rows.items() if row.traits.get("isKept")}
        self.findings.show_answer(record.as_html())
        lost = [name for name in rows if is_given(record.settings.get(name)) and not is_given(values[name])]
        if labels := self.form.labels_of(lost):
            self.run_bar.status.setText(tr("What the run had for %1 is no longer in the project.", labels))
        return True

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        if self.form is None:
            self.show_state()
        self.check_soon()

    def read_state(self) -> None:
        self.drop_form()
        self.state = PanelState.read(QgsProject.instance())
        self.run_bar.folder.setFilePath(self.state.folder)
        self.run_bar.status.clear()
        self.findings.show_answer("")
        if self.isVisible():
            self.show_state()

    def write_state(self) -> None:
        """A project in which the panel was never opened gains no entry."""
        self.note_values()
        if self.state.holdings:
            self.state.write(QgsProject.instance())

    def note_values(self) -> None:
        if self.form is not None:
            self.state.current().values = self.form.all_values()
            self.state.folder = self.run_bar.folder.filePath()

    def drop_form(self) -> None:
        self.note_values()
        form, self.form, self.run_bar.form = self.form, None, None
        self.stop_check()
        if form is not None:
            sip.delete(form)

    def choose_holding(self) -> None:
        self.open_for(self.holding.currentData())
        QgsProject.instance().setDirty(True)

    def choose_question(self) -> None:
        chosen, state = self.schema.questions(self.state.holding)[self.question.currentIndex()], self.state.current()
        if (chosen.algorithm, chosen.rank) != (state.question, state.rank):
            self.drop_form()
            self.state.holdings[self.state.holding] = HoldingState(chosen.algorithm, kept=state.kept, rank=chosen.rank)
            self.show_state()
            QgsProject.instance().setDirty(True)

    def show_state(self) -> None:
        """Makes the form for the state's holding and question."""
        self.holding.setCurrentIndex(max(0, self.holding.findData(self.state.holding)))
        self.state.holding = self.holding.currentData()
        state = self.state.current()
        self.question.clear()
        questions = self.schema.questions(self.state.holding)
        for one in questions:
            self.question.addItem(one.text, one.algorithm)
        question = min(questions, key=lambda one: (one.algorithm != state.question, one.rank != state.rank))
        self.question.setCurrentIndex(questions.index(question))
        state.question, state.rank = question.algorithm, question.rank
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(state.question)
        self.purpose.setText(f"{algorithm.displayName()}. {algorithm.shortDescription()}")

        form = Form(algorithm, self.schema.sections, self.state.unfolded, self.canvas)
        starting = {name: row.editor.parameter.guiDefaultValueOverride() for name, row in form.rows.items()}
        starting = {**{name: value for name, value in starting.items() if value}, **question.settings}
        form.needs = question.needs
        kept = {name: value for name, value in state.kept.items() if name in form.rows}
        kept = {name: value for name, value in kept.items() if form.rows[name].traits.get("isKept")}
        form.set_values(starting)
        # A row that was left empty takes its starting value, as the project may have gained a layer that suits.
        form.set_values({k: v for k, v in {**kept, **state.values}.items() if is_given(v) or k not in starting})
        name, first = next(iter(form.rows.items()))
        if first.traits.get("isKept") and is_given(first.editor.value()):
            state.kept.setdefault(name, first.editor.value())
        form.changed.connect(self.take_change)
        self.steps.insertWidget(self.steps.count() - 1, form)
        self.form = self.run_bar.form = form
        self.findings.turn_to_check()
        self.check_soon()

    def take_change(self, row: FormRow) -> None:
        if row.traits.get("isKept"):
            self.state.current().kept[row.editor.objectName()] = row.editor.value()
        QgsProject.instance().setDirty(True)
        # Any change may be the one that mends a problem.
        if row.traits.get("isData") or self.findings.has_problems or not self.findings.check.isEnabled():
            self.findings.turn_to_check()
            self.check_soon()

    def take_answer(self, values: dict[str, Any]) -> None:
        self.form.set_values(values)
        for name in values:
            self.take_change(self.form.rows[name])

    def check_soon(self) -> None:
        self.stop_check()
        self.findings.show_waiting()
        self.check_timer.start()

    def stop_check(self) -> None:
        checking, self.checking = self.checking, None
        if checking is not None:
            checking.stop()

    def check(self) -> None:
        if self.form is not None and self.isVisible():
            self.checking = BackgroundRun(self.form.algorithm, check_only=True)
            self.checking.ended.connect(self.show_check)
            self.checking.start({**self.form.values(), **required_outputs(self.form.algorithm)})

    def show_check(self, run: BackgroundRun) -> None:
        """The check of data that have changed since is passed over."""
        if run is not self.checking:
            return
        found = [{"parameter": "", "text": run.error}] if run.error else run.results.get("PROBLEMS", [])
        problems = [self.form.place_problem(one["parameter"], one["text"]) for one in found if not one.get("choices")]
        problems += self.form.unmet_needs()
        self.form.show_problems(problems)
        self.findings.show_check(problems, run.results, self.form)
        self.form.set_table_columns({name: rows[0] for name, rows in run.results.get("PREVIEWS", {}).items()})

    def reveal(self, name: str) -> None:
        row = self.form.unfold(name)
        QgsApplication.sendPostedEvents()
        self.scroller.ensureWidgetVisible(row)
        row.editor.findChild(QWidget).setFocus()

    def go_on_with_data(self, layers: list[Any]) -> None:
        """After a run that turned files into a layer, goes to the first kind of data that the layer is."""
        if not layers or is_set(layers[0], ANSWER) or self.form is None:
            return
        if isinstance(next(iter(self.form.rows.values())).editor, LayerEditor):
            return
        for holding in self.schema.holdings:
            question = self.schema.questions(holding["id"])[0].algorithm
            algorithm = QgsApplication.processingRegistry().algorithmById(question)
            _, (first, *_) = inputs_by_section(algorithm, self.schema.sections)[0]
            if suits(first, layers[0]):
                self.drop_form()
                self.state.holding = holding["id"]
                self.state.holdings[holding["id"]] = HoldingState(kept={first.name(): layers[0].id()})
                self.show_state()
                return

    def cancel_tasks(self) -> None:
        self.stop_check()
        if self.run_bar.running is not None:
            self.run_bar.running.stop()
