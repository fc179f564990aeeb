"""Reports in Processing's Results Viewer, and the copies of temporary ones that a project keeps."""

import html
import re
import time
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtCore import QByteArray, QObject, qCompress, qUncompress
from qgis.PyQt.QtGui import QIcon
from qgis.utils import plugins

OWN_TITLE = re.compile(r'<meta name="generator" content="ClusterScope">\s*<title>(.*?)</title>', re.DOTALL)


def viewer_list() -> Any:
    """None without the Processing plugin."""
    try:
        from processing.core.ProcessingResults import resultsList
    except ImportError:
        return None
    return resultsList


def title_of(path: str) -> Optional[str]:
    """None unless the file is one of our reports."""
    try:
        with open(path, encoding="utf-8", errors="replace") as file:
            found = OWN_TITLE.search(file.read(4096))
    except OSError:
        return None
    return html.unescape(found[1]) if found else None


def is_report(path: Path) -> bool:
    return path.suffix.lower() in (".html", ".htm") and title_of(str(path)) is not None


def pack_if_temporary(path: str) -> str:
    """The report as a compressed text, if QGIS will delete its file on closing. Otherwise an empty text."""
    file = Path(path).resolve()
    if not file.is_relative_to(Path(QgsProcessingUtils.tempFolder()).resolve()) or not is_report(file):
        return ""
    return bytes(qCompress(QByteArray(file.read_bytes())).toBase64()).decode()


def unpack(packed: str) -> Path:
    """Writes a packed report to a new temporary file."""
    file = Path(QgsProcessingUtils.generateTempFilename("report.html"))
    file.write_bytes(bytes(qUncompress(QByteArray.fromBase64(packed.encode()))))
    return file


def add_to_viewer(path: str, icon: QIcon) -> None:
    """Lists a report of the guided panel. The viewer stays closed, as the panel needs the room."""
    if (results := viewer_list()) is not None:
        was_blocked = results.blockSignals(True)
        results.addResult(icon=icon, name=title_of(path), timestamp=time.localtime(), result=path)
        results.blockSignals(was_blocked)
        dock = getattr(plugins.get("processing"), "resultsDock", None)
        if dock is not None:
            dock.fillTree()


class ReportNames(QObject):  # type: ignore[misc]
    """Names our reports in the Results Viewer, which would call each of them "Report"."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        if (results := viewer_list()) is not None:
            results.resultAdded.connect(self.name_newest)

    def name_newest(self) -> None:
        results = viewer_list()
        newest = results.getResults()[-1]
        title = title_of(newest.filename)
        if title is not None and newest.name != title:
            newest.name = title
            # The viewer has listed it already.
            results.resultAdded.emit()
