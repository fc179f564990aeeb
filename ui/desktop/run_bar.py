"""The foot of the guided panel, which runs a question or copies its command."""

from contextlib import suppress
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsApplication
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QHBoxLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from ..translation import tr
from .background_run import BackgroundRun
from .command_line import command_line
from .outputs import default_outputs, new_run_folder, outputs_to_load
from .schema import Ask


class RunBar(QWidget):  # type: ignore[misc]
    # Gives the layers of a run that succeeded, once they are in the project.
    loaded = pyqtSignal(object)
    failed = pyqtSignal()

    def __init__(self, ask: Ask) -> None:
        super().__init__()
        self.ask = ask
        # The panel sets the form of each question.
        self.form: Any = None
        self.running: Optional[BackgroundRun] = None
        self.run_folder: Optional[Path] = None
        self.status = QLabel(objectName="status", wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.folder = QgsFileWidget(objectName="folder")
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.lineEdit().setPlaceholderText(tr("Folder for the results; else temporary"))
        self.progress = QProgressBar(objectName="progress")
        self.button = QPushButton(objectName="run", clicked=self.run_or_cancel)
        copy = QPushButton(tr("Copy the command"), objectName="copy", clicked=self.copy_command)
        copy.setToolTip(tr("The qgis_process command that does the same"))
        buttons = QHBoxLayout()
        buttons.addWidget(QPushButton(tr("Help"), objectName="help", clicked=self.show_help))
        buttons.addWidget(copy)
        buttons.addWidget(self.progress, 1)
        buttons.addStretch()
        buttons.addWidget(self.button)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 6, 6)
        column.addWidget(self.status)
        column.addWidget(self.folder)
        column.addLayout(buttons)
        self.set_running(None)

    def set_running(self, run: Optional[BackgroundRun]) -> None:
        self.running = run
        self.button.setText(tr("Cancel") if run else tr("Run"))
        self.button.setIcon(QgsApplication.getThemeIcon("mTaskCancel.svg" if run else "mActionStart.svg"))
        self.progress.setValue(0)
        self.progress.setHidden(run is None)
        self.status.clear()

    def show_help(self) -> None:
        QDesktopServices.openUrl(QUrl(self.form.algorithm.helpUrl()))

    def run_or_cancel(self) -> None:
        if self.running is not None:
            self.running.stop()
            return
        if unmet := self.form.unmet_needs():
            self.status.setText(" ".join(text for _, text in unmet))
            return
        algorithm, chosen = self.form.algorithm, self.folder.filePath()
        try:
            self.run_folder = new_run_folder(algorithm, Path(chosen)) if chosen else None
        except OSError:
            self.status.setText(tr("No folder could be made in %1. Choose another.", chosen))
            return
        run = BackgroundRun(algorithm)
        run.forecast.connect(self.show_forecast)
        run.progressChanged.connect(self.show_progress)
        run.ended.connect(self.finish)
        self.set_running(run)
        run.start({**self.form.values(), **outputs_to_load(algorithm, self.run_folder)})

    def show_forecast(self, text: str) -> None:
        self.status.setText(self.in_own_words(text))

    def show_progress(self, percent: float) -> None:
        self.progress.setValue(round(percent))

    def in_own_words(self, text: str) -> str:
        """A run may outlast its project, and so its form."""
        return str(self.form.in_own_words(text)) if self.form is not None else text

    def finish(self, run: BackgroundRun) -> None:
        self.set_running(None)
        if not run.error:
            self.loaded.emit(run.load_results())
            return
        self.status.setText(self.in_own_words(run.error))
        if self.run_folder is not None:
            with suppress(OSError):
                self.run_folder.rmdir()
        self.failed.emit()

    def copy_command(self) -> None:
        outputs = default_outputs(self.form.algorithm, Path(self.folder.filePath()))
        command, unsaved = command_line(self.form.algorithm, {**self.form.values(), **outputs}, self.ask)
        QApplication.clipboard().setText(command)
        if unsaved:
            names = ", ".join(f'"{name}"' for name in unsaved)
            self.status.setText(
                tr("The command is on the clipboard, but reads only what is saved. Save %1, and copy it again.", names)
            )
        else:
            self.status.setText(tr("The command is on the clipboard."))
