"""Finds the clusterscope command, and holds a session with it."""

import json
import os
import shutil
import threading
from pathlib import Path
from types import TracebackType
from typing import Any, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QProcess, QProcessEnvironment

from ..translation import tr

SETTING = "clusterscope/command"
# These point to QGIS's own builds of libraries that the command brings in another version.
FOREIGN_VARIABLES = ["GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_DATA", "PROJ_LIB", "QT_PLUGIN_PATH",
                     "QT_QPA_PLATFORM_PLUGIN_PATH"]


def how_to_get_it(version: str, folder: Path) -> str:
    return tr("Install version %1 of the clusterscope command, as %2 describes. Put it on the path, or give its file "
              "in the setting %3, and restart QGIS.", version, folder / "manual" / "installing.html", SETTING)


def find_program(folder: Path) -> Optional[str]:
    """That of the setting, or else the one in the plugin's folder, or else one on the path."""
    chosen = QgsSettings().value(SETTING, "")
    if chosen:
        return shutil.which(str(chosen))
    return shutil.which("clusterscope", path=str(folder / "bin")) or shutil.which("clusterscope")


class Command:
    def __init__(self, program: str, catalogue: str) -> None:
        self.program = program
        self.catalogue = catalogue
        # A session that has done no run, by the surroundings in which it was started.
        self.spares: dict[tuple[Any, ...], Session] = {}

    def surroundings(self) -> tuple[Any, ...]:
        """A process belongs to its thread, and keeps the working folder and the environment that it began with."""
        return threading.get_ident(), os.getcwd(), tuple(QProcess.systemEnvironment())

    def session(self) -> "Session":
        key = self.surroundings()
        return self.spares.pop(key) if key in self.spares else Session(self)

    def describe(self, folder: Path) -> dict[str, Any]:
        """Keeps the process for the next session, so that qgis_process starts the command only once."""
        session = self.spares[self.surroundings()] = Session(self)
        # qgis_process unloads no plugin. The command ends with it, when its input closes.
        sip.transferto(session.process, session.process)
        return session.ask({"ask": "describe", "folder": str(folder)})

    def close(self) -> None:
        while self.spares:
            self.spares.popitem()[1].close()


def plain(value: Any) -> Any:
    """For what JSON has no form of, such as a path or QGIS's NULL."""
    return None if hasattr(value, "isNull") and value.isNull() else str(value)


class Session:
    """One process of the command. What it has not published when the session ends is thrown away."""

    def __init__(self, command: Command) -> None:
        environment = QProcessEnvironment.systemEnvironment()
        for name in FOREIGN_VARIABLES:
            environment.remove(name)
        environment.insert("CLUSTERSCOPE_CATALOGUE", command.catalogue)
        self.process = QProcess()
        self.process.setProcessEnvironment(environment)
        self.process.start(command.program, ["serve"])

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, kind: Any, error: Any, trace: Optional[TracebackType]) -> None:
        self.close()

    def close(self) -> None:
        self.process.closeWriteChannel()
        self.process.waitForFinished(-1)

    def ask(self, request: dict[str, Any], feedback: Optional[QgsProcessingFeedback] = None) -> dict[str, Any]:
        """Passes on the events, and a cancel. Raises the engine's refusal."""
        feedback = feedback or QgsProcessingFeedback()
        hearers = {"progress": lambda share: feedback.setProgress(100 * share), "forecast": feedback.setProgressText,
                   "warning": feedback.pushWarning, "info": feedback.pushInfo}
        if feedback.isCanceled():
            raise QgsProcessingException(tr("Cancelled. Nothing was written."))
        self.process.write(json.dumps(request, default=plain).encode() + b"\n")
        while True:
            ((kind, value),) = json.loads(self.next_line(feedback)).items()
            if kind != "answer":
                hearers[kind](value)
            elif "error" in value:
                raise QgsProcessingException(value["error"])
            else:
                return dict(value)

    def next_line(self, feedback: QgsProcessingFeedback) -> bytes:
        while True:
            if feedback.isCanceled():
                self.process.closeWriteChannel()
            if self.process.canReadLine():
                return bytes(self.process.readLine())
            if self.process.state() == QProcess.ProcessState.NotRunning:
                said = bytes(self.process.readAllStandardError()).decode(errors="replace").strip()
                raise QgsProcessingException(tr("The command %1 stopped without an answer: %2", self.process.program(),
                                                said or self.process.errorString()))
            self.process.waitForReadyRead(50)
